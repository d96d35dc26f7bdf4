package dev.sluice.approval;

import static java.util.Arrays.asList;

import dev.sluice.name.Fold;
import dev.sluice.name.Names;
import java.util.List;

/** When a file is checked, by its path from the application's root. */
public enum FileKind {
  /** Classes, jars and descriptors: before the application starts. */
  STARTUP,
  /** Each time that it is compiled or run. */
  PAGE,
  /** Only if a page includes it. */
  STATIC;

  private static final List<String> PAGES =
      asList(
          ".jsp",
          ".jspx",
          ".jspf",
          ".tag",
          ".tagx",
          ".tagf",
          ".rptdesign",
          ".rptlibrary",
          ".rpttemplate");

  /** Tomcat leaves this empty file in a WAR that it has unpacked. */
  static final String TOMCATS_OWN = "/META-INF/war-tracker";

  public static FileKind of(String path) {
    if (PAGES.contains(endingOf(path)) && !Names.isWithin(path, "/WEB-INF/classes", true)) {
      return PAGE;
    }
    return isHidden(path) && !path.equals(TOMCATS_OWN) ? STARTUP : STATIC;
  }

  static boolean isHidden(String path) {
    return Names.isWithin(path, "/WEB-INF", true) || Names.isWithin(path, "/META-INF", true);
  }

  /** With its dot, in lower case. */
  static String endingOf(String path) {
    return Fold.of(path.substring(Math.max(0, path.lastIndexOf('.'))));
  }
}
