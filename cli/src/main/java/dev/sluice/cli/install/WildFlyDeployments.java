package dev.sluice.cli.install;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Finds the web applications that a WildFly would deploy, in WARs and in EARs. */
final class WildFlyDeployments {
  private static final Pattern WEB_MODULE = Pattern.compile("(?s)<web(?:\\s[^>]*)?>(.*?)</web>");

  private final Map<String, Path> apps = new TreeMap<>();

  private WildFlyDeployments() {}

  /** Each application's folder or WAR file, by context path. */
  static Map<String, Path> in(WildFlyHome home) throws IOException {
    WildFlyDeployments found = new WildFlyDeployments();
    if (Files.exists(home.configFile)) {
      for (Tag tag : Tag.allIn(ConfigText.read(home.configFile))) {
        if (tag.name.equals("deployment") && !tag.attribute("enabled", "").equals("false")) {
          found.addManaged(tag, home);
        }
      }
    }
    for (Path file : ServerFolder.list(home.resolve("standalone/deployments"), "*.{war,ear}")) {
      found.add(String.valueOf(file.getFileName()), file);
    }
    return found.apps;
  }

  /** One that was deployed through the console or the management CLI. */
  private void addManaged(Tag deployment, WildFlyHome home) throws IOException {
    String name = deployment.attribute("runtime-name", deployment.attribute("name", ""));
    for (Tag content : deployment.children) {
      String hash = content.attribute("sha1", "");
      if (hash.length() > 2) {
        add(
            name,
            home.resolve(
                "standalone/data/content/"
                    + hash.substring(0, 2)
                    + "/"
                    + hash.substring(2)
                    + "/content"));
      } else if (content.name.startsWith("fs-")) {
        boolean inBase = content.attribute("relative-to", "").equals("jboss.server.base.dir");
        add(name, home.resolve((inBase ? "standalone/" : "") + content.attribute("path", "")));
      }
    }
  }

  private void add(String name, Path content) throws IOException {
    if (name.endsWith(".war")) {
      apps.putIfAbsent(contextPathOf(name, content), content);
    } else if (name.endsWith(".ear") && Files.isDirectory(content)) {
      addModulesIn(content);
    } else if (name.endsWith(".ear") && isArchive(content)) {
      try (FileSystem ear = FileSystems.newFileSystem(content, (ClassLoader) null)) {
        addModulesIn(ear.getPath("/"));
      }
    }
  }

  private void addModulesIn(Path ear) throws IOException {
    String descriptor = textOf(ear.resolve("META-INF/application.xml"));
    if (descriptor.isEmpty()) {
      for (Path war : ServerFolder.list(ear, "*.war")) {
        add(String.valueOf(war.getFileName()).replace("/", ""), onDisk(war));
      }
    }
    for (Matcher module = WEB_MODULE.matcher(descriptor); module.find(); ) {
      String uri = element("web-uri", module.group(1));
      String root = element("context-root", module.group(1));
      if (uri != null && Files.exists(ear.resolve(uri))) {
        Path war = onDisk(ear.resolve(uri));
        apps.putIfAbsent(root == null ? contextPathOf(uri, war) : asPath(root), war);
      }
    }
  }

  private static String contextPathOf(String name, Path war) throws IOException {
    String root = element("context-root", textIn(war, "WEB-INF/jboss-web.xml"));
    if (root == null) {
      root = element("default-context-path", textIn(war, "WEB-INF/web.xml"));
    }
    if (root == null) {
      root = name.equals("ROOT.war") ? "" : name.replaceFirst("\\.war$", "");
    }
    return asPath(root);
  }

  private static String asPath(String root) {
    return "/" + root.replaceAll("^/+|/+$", "");
  }

  /** Java 8 opens no archive inside another, so such a WAR is copied out. */
  private static Path onDisk(Path war) throws IOException {
    if (war.getFileSystem().equals(FileSystems.getDefault())) {
      return war;
    }
    Path copy = Files.createTempFile("sluice-", ".war");
    copy.toFile().deleteOnExit();
    if (Files.isRegularFile(war)) {
      try (OutputStream out = Files.newOutputStream(copy)) {
        Files.copy(war, out);
      }
    }
    return copy;
  }

  private static String textIn(Path war, String name) throws IOException {
    if (!isArchive(war)) {
      return textOf(war.resolve(name));
    }
    try (FileSystem archive = FileSystems.newFileSystem(war, (ClassLoader) null)) {
      return textOf(archive.getPath(name));
    }
  }

  private static boolean isArchive(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try {
      new ZipFile(file.toFile()).close();
      return true;
    } catch (ZipException e) {
      return false; // WildFly cannot deploy it either.
    }
  }

  /** Without its comments; empty if there is no such file. */
  private static String textOf(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    ConfigText xml = ConfigText.read(file);
    return xml.readable(xml.text).replaceAll("(?s)<!--.*?-->", "");
  }

  private static @Nullable String element(String name, String xml) {
    Matcher element = Pattern.compile("<" + name + "\\s*(?:/>|>([^<]*)<)").matcher(xml);
    return element.find() ? Objects.toString(element.group(1), "").trim() : null;
  }
}
