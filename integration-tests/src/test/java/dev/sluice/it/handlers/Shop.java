package dev.sluice.it.handlers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.probe.Ran;
import dev.sluice.it.probe.TraceFilter;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.WebApp;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * A small application on one version of one framework. Its sources are in {@code src/test/apps},
 * and are compiled against that version, which the tests' class path could not hold beside the
 * others.
 *
 * @param libraries the folder that the build has fetched them to; null for none
 */
record Shop(String path, String libraries, Traffic traffic, String... folders) {
  private static final Path SOURCES = Built.CHECKOUT.resolve("integration-tests/src/test/apps");
  static final String LOGIN = Probe.BASIC_LOGIN.replace("/secure/*", "/*");

  void deployTo(Server server) {
    Path root = server.appFolder(path);
    StringBuilder descriptor = new StringBuilder(Probe.filter(TraceFilter.class, "/*") + LOGIN);
    List<Path> jars = libraries == null ? List.of() : Built.libraries(libraries);
    layOut(server.flavor, root, root.resolve("WEB-INF/classes"), jars, descriptor);
    server.deploy(
        path,
        new WebApp()
            .packageOf(Ran.class, "(Ran|Runner|Trace|PlainFilter).*")
            .libraries(jars)
            .file(
                "META-INF/context.xml",
                "<Context><JarScanner><JarScanFilter tldSkip='*'/></JarScanner></Context>")
            .webXml(descriptor.toString()));
  }

  /** Copies its files to the root, compiles its classes, and adds its part of {@code web.xml}. */
  void layOut(Flavor flavor, Path root, Path classes, List<Path> jars, StringBuilder descriptor) {
    List<String> sources = new ArrayList<>();
    for (String folder : Stream.concat(Stream.of("common"), Stream.of(folders)).toList()) {
      for (Path file : filesIn(SOURCES.resolve(folder))) {
        String name = SOURCES.resolve(folder).relativize(file).toString();
        String text =
            Disk.read(file)
                .replaceAll(
                    "javax(?=\\.(servlet|ws|jws)\\.)", flavor.jakarta ? "jakarta" : "javax");
        if (name.equals("web.xml")) {
          descriptor.append(text);
        } else if (name.endsWith(".java")) {
          sources.add(Disk.write(root.resolve("WEB-INF/src").resolve(name), text).toString());
        } else {
          Disk.write(root.resolve(name), text);
        }
      }
    }
    Path servletApi =
        (flavor.jakarta ? Flavor.TOMCAT_11 : Flavor.TOMCAT_9).home().resolve("lib/servlet-api.jar");
    String classPath =
        Stream.concat(jars.stream(), Stream.of(servletApi, Built.jarOf(Ran.class)))
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-nowarn",
                "--release",
                flavor.jakarta ? "17" : "8",
                "-cp",
                classPath,
                "-d",
                classes.toString()));
    arguments.addAll(sources);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, errors, errors, arguments.toArray(String[]::new)))
        .as("%s", errors)
        .isZero();
  }

  private static List<Path> filesIn(Path folder) {
    return Disk.list(folder).stream()
        .flatMap(each -> Files.isDirectory(each) ? filesIn(each).stream() : Stream.of(each))
        .toList();
  }

  @Override
  public String toString() {
    return path;
  }
}
