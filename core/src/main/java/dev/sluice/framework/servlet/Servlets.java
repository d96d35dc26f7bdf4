package dev.sluice.framework.servlet;

import static java.util.Collections.singletonList;

import dev.sluice.policy.Framework;
import java.util.List;

/**
 * Plain servlets and pages, which every application has. Its profile judges every framework's
 * handlers.
 */
public final class Servlets implements Framework {
  @Override
  public String title() {
    return "Servlets and JSPs";
  }

  @Override
  public List<String> profiles() {
    return singletonList("handlers");
  }
}
