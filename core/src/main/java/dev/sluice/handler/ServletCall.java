package dev.sluice.handler;

import org.jspecify.annotations.Nullable;

/** The servlet that a dispatch is about to reach. */
public interface ServletCall {
  /** Null if the servlet has not kept its configuration. */
  @Nullable String servletName();

  Class<?> servletClass();

  /** Whether its application has that file. */
  boolean hasFile(String path);

  WebApplication application();
}
