package dev.sluice.cli.install;

import dev.sluice.cli.console.Progress;
import dev.sluice.framework.Frameworks;
import dev.sluice.handler.OpaqueDispatcher;
import dev.sluice.policy.Framework;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an application's own files suggest about how its requests name programs. */
final class Survey {
  /** Parameters that carry a program's path in SAS, BIRT, JasperReports and home-made runners. */
  private static final List<String> KNOWN_PARAMETERS =
      Arrays.asList(
          "_program", "__report", "reportUnit", "reportPath", "report", "program", "script");

  private static final Pattern READS_PARAMETERS = Pattern.compile("getParameter");
  private static final Pattern WEBDAV_PREFIX =
      Pattern.compile(
          "(?is)<servlet-name>([^<]*webdav[^<]*)</servlet-name>\\s*<url-pattern>\\s*(/[^<*]*?)/?\\*");
  private static final Pattern STOCK_PAGE =
      Pattern.compile("Welcome to Tomcat|you've setup Tomcat successfully");
  private static final Pattern BIRT_FOLDER =
      Pattern.compile("BIRT_VIEWER_WORKING_FOLDER\\s*</param-name>\\s*<param-value>([^<]*)<");
  private static final Pattern ROLE_LIST =
      Pattern.compile("(?s)<(security-role|auth-constraint)(?:\\s[^>]*)?(?<!/)>(.*?)</\\1\\s*>");
  private static final Pattern ROLE = Pattern.compile("<role-name(?:\\s[^>]*)?>([^<]*)<");
  private static final int LARGEST_FILE = 1 << 20;

  final Set<String> parameters = new TreeSet<>();

  /** The URL prefix at which it serves WebDAV, if it does. */
  @Nullable String webdav;

  final Set<Framework> frameworks = new LinkedHashSet<>();

  final Set<OpaqueDispatcher> opaque = new TreeSet<>();

  /** Those that its descriptor declares or requires, as written there. */
  final Set<String> roles = new TreeSet<>();

  /** Where a BIRT viewer's designs are, as its descriptor gives it. */
  String birtFolder = "";

  boolean signsInByContainer;
  boolean isTomcatsWelcomePage;

  /**
   * Reads the descriptor, pages and classes, but of the libraries, which mention everything, only
   * the names.
   */
  Survey(Path content, Progress progress) throws IOException {
    if (Files.isDirectory(content)) {
      readAll(content.toRealPath(), progress);
    } else if (Files.isRegularFile(content)) {
      try (FileSystem war = FileSystems.newFileSystem(content, (ClassLoader) null)) {
        readAll(war.getPath("/"), progress);
      } catch (ProviderNotFoundException e) {
        throw new IOException("it is not a WAR file", e);
      }
    }
  }

  private void readAll(Path top, Progress progress) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(top)) {
      files = all.filter(Files::isRegularFile).collect(Collectors.toList());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    for (Path file : files) {
      String name = top.relativize(file).toString().replace('\\', '/');
      recognize(name);
      if (name.matches("WEB-INF/web\\.xml|index\\.html|.*\\.(class|jsp[xf]?)")
          && Files.size(file) < LARGEST_FILE) {
        progress.step();
        read(name, Files.readAllBytes(file));
      }
    }
  }

  private void read(String name, byte[] bytes) throws IOException {
    String text = new ConfigText(bytes).text;
    if (name.endsWith(".xml") || name.endsWith(".html")) {
      String live = text.replaceAll("(?s)<!--.*?-->", "");
      isTomcatsWelcomePage |= STOCK_PAGE.matcher(live).find();
      signsInByContainer |= live.contains("<login-config");
      if (name.endsWith(".xml")) {
        recognize(live);
        readRoles(live);
      }
      Matcher folder = BIRT_FOLDER.matcher(live);
      birtFolder = folder.find() ? folder.group(1).trim() : birtFolder;
      Matcher mapping = WEBDAV_PREFIX.matcher(live);
      if (mapping.find()) {
        webdav = mapping.group(2);
      } else if (live.contains("WebdavServlet")) {
        webdav = "/";
      }
    } else if (READS_PARAMETERS.matcher(text).find()) {
      Predicate<String> spelt =
          name.endsWith(".class")
              ? ClassLiterals.in(bytes)::contains
              : parameter -> text.contains("(\"" + parameter + "\")");
      KNOWN_PARAMETERS.stream().filter(spelt).forEach(parameters::add);
    }
  }

  private void readRoles(String descriptor) {
    for (Matcher list = ROLE_LIST.matcher(descriptor); list.find(); ) {
      for (Matcher role = ROLE.matcher(list.group(2)); role.find(); ) {
        roles.add(role.group(1).trim().replace("&amp;", "&"));
      }
    }
  }

  /** Those whose handlers only the agent can see. */
  List<String> needingAgent() {
    return frameworks.stream()
        .filter(Framework::hasHandlers)
        .map(Framework::title)
        .sorted()
        .collect(Collectors.toList());
  }

  private void recognize(String fileOrDescriptor) {
    Stream.of(OpaqueDispatcher.values())
        .filter(each -> OpaqueDispatchers.isShownBy(each, fileOrDescriptor))
        .forEach(opaque::add);
    Frameworks.ALL.stream()
        .filter(each -> each.isShownBy(fileOrDescriptor))
        .forEach(frameworks::add);
  }

  boolean shows(String profile) {
    return frameworks.stream().anyMatch(framework -> framework.profiles().contains(profile));
  }
}
