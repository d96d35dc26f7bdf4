package dev.sluice.it.code;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Result;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.WebApp;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.servlet.ServletContext;
import javax.tools.ToolProvider;

/** An application of pages, tags, classes and a jar, each of which leaves a mark when it runs. */
final class Pages {
  static final int SWAPPED = 6;

  private static final String DESCRIPTOR =
      """
      <listener><listener-class>shop.Started</listener-class></listener>
      <servlet><servlet-name>early</servlet-name><jsp-file>/WEB-INF/early.jsp</jsp-file><load-on-startup>1</load-on-startup></servlet>
      <servlet-mapping><servlet-name>early</servlet-name><url-pattern>/early</url-pattern></servlet-mapping>
      <error-page><error-code>410</error-code><location>/WEB-INF/gone.jsp</location></error-page>
      """;
  private static final String LISTENER =
      """
      implements javax.servlet.ServletContextListener {
        public void contextInitialized(javax.servlet.ServletContextEvent event) {
          new java.io.File(System.getProperty("probe.base"), "started" + event.getServletContext().getContextPath()).mkdirs();
        }
        public void contextDestroyed(javax.servlet.ServletContextEvent event) {}
      }
      """;
  private static final String TAGS = "<%@ taglib prefix='t' tagdir='/WEB-INF/tags' %>";
  private static final Map<List<String>, byte[]> CLASSES = new ConcurrentHashMap<>();

  private Pages() {}

  static WebApp app() {
    WebApp app =
        new WebApp()
            .webXml(DESCRIPTOR)
            .file("WEB-INF/classes/shop/Started.class", compile("Started", LISTENER))
            .file("includes.jsp", "<%@ include file='header.html' %>")
            .file("header.html", "<h1>Shop</h1>")
            .file("framed.jsp", TAGS + "<t:frame/>")
            .file("boxed.jsp", TAGS + "<t:box/>")
            .file("boxed-too.jsp", TAGS + "<t:box/>")
            .file("sheet.jspx", document("sheet"))
            .file(
                "forward.jsp",
                "<% request.getRequestDispatcher(request.getParameter(\"to\")).forward(request, response); %>")
            .file(
                "include.jsp",
                "<% request.getRequestDispatcher(request.getParameter(\"to\")).include(request, response); %>")
            .file("leave.jsp", "<% response.sendError(410); %>")
            .file(
                "load.jsp",
                "<% Class.forName(request.getParameter(\"name\"), true, application.getClassLoader()); %>")
            .file(
                "start.jsp",
                "<% new ProcessBuilder(request.getParameter(\"command\"), System.getProperty(\"probe.base\") + \"/ran/process\").start().waitFor(); %>")
            .file("uploads/old.jsp", page("old upload"));
    for (String name :
        List.of(
            "index.jsp",
            "edited.jsp",
            "later.jsp",
            "WEB-INF/early.jsp",
            "WEB-INF/gone.jsp",
            "WEB-INF/tags/frame.tag",
            "WEB-INF/tags/box.tag")) {
      app.file(name, page(name.replaceAll(".*/|\\..*", "")));
    }
    IntStream.range(0, SWAPPED).forEach(n -> app.file("swapped" + n + ".jsp", page("swapped")));
    for (String name : List.of("Own", "Replaced")) {
      app.file("WEB-INF/classes/shop/" + name + ".class", classFile(name, name));
    }
    return app.file(
            "WEB-INF/lib/pages.jar",
            jar("META-INF/resources/packed.jsp", page("packed").getBytes(UTF_8)))
        .file("WEB-INF/lib/kept.jar", jar("Kept", "Kept"))
        .file("WEB-INF/lib/shadowed.jar", jar("Shadowed", "Shadowed"));
  }

  static String page(String mark) {
    return "<% " + marking(mark) + " %>" + mark;
  }

  static String document(String mark) {
    return "<jsp:root xmlns:jsp='http://java.sun.com/JSP/Page' version='2.0'><jsp:scriptlet>"
        + marking(mark)
        + "</jsp:scriptlet></jsp:root>";
  }

  /** A class of the package {@code shop}. */
  static byte[] classFile(String name, String mark) {
    return compile(name, "{ static { " + marking(mark) + " } }");
  }

  /** For Java 8, on which the oldest Tomcat runs. */
  private static byte[] compile(String name, String body) {
    return CLASSES.computeIfAbsent(
        List.of(name, body),
        key -> {
          Path folder = Disk.call(() -> Files.createTempDirectory(Built.TARGET, "class"));
          Path source =
              Disk.write(
                  folder.resolve(name + ".java"),
                  "package shop; public class " + name + " " + body);
          assertThat(
                  ToolProvider.getSystemJavaCompiler()
                      .run(
                          null,
                          null,
                          null,
                          "-proc:none",
                          "--release",
                          "8",
                          "-cp",
                          Built.jarOf(ServletContext.class).toString(),
                          source.toString()))
              .isZero();
          byte[] bytes = Disk.call(() -> Files.readAllBytes(folder.resolve(name + ".class")));
          Disk.delete(folder);
          return bytes;
        });
  }

  static byte[] jar(String name, String mark) {
    return jar("shop/" + name + ".class", classFile(name, mark));
  }

  private static byte[] jar(String name, byte[] content) {
    return Disk.call(
        () -> {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
            // Jetty looks for the folder's own entry.
            for (String each : List.of(name.substring(0, name.lastIndexOf('/') + 1), name)) {
              ZipEntry entry = new ZipEntry(each);
              entry.setTime(0);
              jar.putNextEntry(entry);
            }
            jar.write(content);
          }
          return bytes.toByteArray();
        });
  }

  /** Sends a GET. The programs that ran are the marks that it left. */
  static Result get(Server server, String target) {
    Path marks = server.base.resolve("ran");
    Disk.delete(marks);
    Disk.call(() -> Files.createDirectories(marks));
    Journal.Mark before = server.journal().mark();
    Call call = Call.get(target);
    Reply reply = server.send(call);
    return new Result(
        call,
        reply,
        Disk.list(marks).stream().map(mark -> mark.getFileName().toString()).toList(),
        before.decisions());
  }

  static boolean hasStarted(Server server, String contextPath) {
    return Files.exists(server.base.resolve("started" + contextPath));
  }

  /** With the packaged command, into the policy's folder. */
  static Command approve(Server server, Path source, String list, Object... flags) {
    Command approve =
        Command.sluice(
            server.base,
            Stream.concat(
                    Stream.of("approve", source, "--out", server.policyFile().resolveSibling(list)),
                    Stream.of(flags))
                .toArray());
    assertThat(approve.status()).as("%s", approve).isZero();
    return approve;
  }

  static Path war(Server server, WebApp app, String name) {
    Path folder = server.base.resolve("releases").resolve(name);
    app.writeTo(folder, server.flavor.jakarta);
    Path war = folder.resolveSibling(name + ".war");
    assertThat(
            java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cfM", war.toString(), "-C", folder.toString(), "."))
        .isZero();
    return war;
  }

  static String sha256(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String marking(String mark) {
    return "new java.io.File(System.getProperty(\"probe.base\"), \"ran/" + mark + "\").mkdirs();";
  }
}
