package dev.sluice.handler;

import static java.util.Arrays.asList;

import dev.sluice.finder.Reflect;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A dispatcher that Sluice cannot see into, so that all its operations count as one program. */
public enum OpaqueDispatcher {
  JSF("JSF", "javax.faces.webapp.", "jakarta.faces.webapp."),
  GWT("GWT-RPC", "com.google.gwt.user.server.rpc."),
  DWR("DWR", "org.directwebremoting.", "uk.ltd.getahead.dwr."),
  WICKET("Wicket", "org.apache.wicket.protocol.http."),
  AXIS("Axis", "org.apache.axis.transport.http.", "org.apache.axis2.transport.http."),
  JOLOKIA("Jolokia", "org.jolokia."),
  HESSIAN("Hessian", "com.caucho.hessian.", "org.springframework.remoting."),
  JERSEY_1("Jersey 1", "com.sun.jersey."),
  GUICE("Guice Servlet", "com.google.inject.servlet.");

  private final String title;
  private final List<String> packages;

  OpaqueDispatcher(String title, String... packages) {
    this.title = title;
    this.packages = asList(packages);
  }

  /** The one that a class's name, or a descriptor's text, mentions; else null. */
  public static @Nullable OpaqueDispatcher namedIn(String text) {
    return Stream.of(values()).filter(each -> each.isNamedIn(text)).findFirst().orElse(null);
  }

  public boolean isNamedIn(String text) {
    return packages.stream().anyMatch(text::contains);
  }

  public String title() {
    return title;
  }

  public static boolean hides(Class<?> type) {
    return Reflect.supertypes(type).stream().anyMatch(name -> namedIn(name) != null);
  }
}
