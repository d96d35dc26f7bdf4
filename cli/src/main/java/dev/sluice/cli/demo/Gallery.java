package dev.sluice.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * An application of pages, with a folder of pictures in which the container would run a page too.
 */
final class Gallery {
  static final String PATH = "/gallery";

  /** The application's own count of the pages that have run. */
  static final String LOG = PATH + "/runs.jsp";

  private static final String COUNT =
      "<% application.setAttribute(\"runs\", application.getAttribute(\"runs\") + \".\"); %>";

  /** What someone uploads in place of a picture. */
  static final String SHELL = COUNT + "running as <%= System.getProperty(\"user.name\") %>";

  static final String PLANTED = "/pictures/cat.jsp";

  private Gallery() {}

  /** Writes the release's files, which no server has run from yet. */
  static Path writeTo(Path folder) throws IOException {
    Files.createDirectories(folder.resolve("pictures"));
    Files.write(folder.resolve("index.jsp"), (COUNT + "showed the pictures").getBytes(UTF_8));
    Files.write(
        folder.resolve("runs.jsp"), "<%= application.getAttribute(\"runs\") %>".getBytes(UTF_8));
    return folder;
  }
}
