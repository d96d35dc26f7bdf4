package dev.sluice.it.code;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sluice.it.harness.Jetty;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Servers;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each planted thing is first shown to run in an observed copy of the application, and then not to
 * run.
 */
@ParameterizedClass(name = "{0}, agent: {1}")
@MethodSource("containers")
record ApprovedCodeIT(Flavor flavor, boolean agent) {
  private static final String POLICY =
      """
      version: 1
      apps:
        /shop: {approved: {list: shop.sha256, data: [/uploads, /WEB-INF/pages]}}
        /observed: {approved: {list: shop.sha256, data: [/uploads]}, mode: observe}
        /added: {approved: shop.sha256}
        /changed: {approved: shop.sha256}
        /gutted: {approved: shop.sha256}
        /eager: {approved: shop.sha256}
      other-apps: [/other]
      audit: {anonymous-rate: 100000}
      """;
  private static final String EVIL = Pages.page("evil");
  private static final List<String> BOTH = List.of("/observed", "/shop");

  private static Server server;

  static Stream<Arguments> containers() {
    Stream<Arguments> usual =
        Stream.of(arguments(Flavor.TOMCAT_9, false), arguments(Flavor.TOMCAT_10, true));
    Stream<Arguments> wide =
        Stream.of(
            arguments(Flavor.TOMCAT_8_OLD, false),
            arguments(Flavor.TOMCAT_11, false),
            arguments(Flavor.JETTY_9, true),
            arguments(Flavor.JETTY_12_EE11, true),
            arguments(Flavor.WILDFLY_26, true),
            arguments(Flavor.WILDFLY_39, true));
    Pattern wanted = Pattern.compile(System.getProperty("sites", ""));
    return Stream.concat(usual, Wide.ON ? wide : Stream.empty())
        .filter(each -> wanted.matcher(each.get()[0].toString()).find());
  }

  @BeforeParameterizedClassInvocation
  static void start(Flavor flavor, boolean agent) {
    server =
        flavor.isJetty()
            ? new Jetty(flavor, "approved").withPages()
            : Servers.of(flavor, "approved");
    if (server instanceof Tomcat tomcat) {
      // So that each reading of a page is from the disk.
      tomcat.edit(
          "conf/context.xml",
          xml -> xml.replace("</Context>", "<Resources cachingAllowed='false'/></Context>"));
      giveCompilerTo(tomcat);
    }
    if (agent) {
      server.withAgent().policy(POLICY + "agent: {processes: {commands: [/bin/mkdir]}}\n");
    } else {
      ((Tomcat) server).withValve().policy(POLICY);
    }
    Pages.approve(server, Pages.war(server, Pages.app(), "shop"), "shop.sha256");
    for (String path :
        List.of(
            "/shop",
            "/observed",
            "/added",
            "/changed",
            "/gutted",
            "/eager",
            "/dropped",
            "/other")) {
      server.deploy(path, Pages.app());
    }
    Disk.write(file("/shop", "WEB-INF/pages/Main.txt"), "written by the application");
    Disk.write(file("/added", "WEB-INF/lib/extra.jar"), Pages.jar("Kept", "evil"));
    Disk.write(
        file("/changed", "WEB-INF/web.xml"), Disk.read(file("/changed", "WEB-INF/web.xml")) + " ");
    Disk.delete(file("/gutted", "WEB-INF/lib/kept.jar"));
    Disk.write(
        file("/eager", "WEB-INF/early.jsp"),
        "<%! static { new java.io.File(System.getProperty(\"probe.base\"), \"started/early\").mkdirs(); } %>");
    server.start();
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    server.kill();
  }

  @Test
  void approvedCodeAndStaticFilesWorkAsBefore() {
    Disk.write(file("/shop", "uploads/cat.txt"), "a cat");
    Disk.write(file("/shop", "news.html"), "news");

    get("/shop/").assertRan("index").assertStatus(200);
    get("/shop/early").assertRan("early");
    get("/shop/packed.jsp").assertRan("packed");
    get("/shop/load.jsp?name=shop.Own").assertRan("Own");
    assertThat(get("/shop/uploads/cat.txt").assertRan().reply().text()).isEqualTo("a cat");
    assertThat(get("/shop/news.html").assertRan().reply().text()).isEqualTo("news");
    assertThat(get("/shop/absent.jsp").assertRan().reply().status()).isEqualTo(404);
    get("/other/index.jsp").assertRan("index");
  }

  @ParameterizedTest(name = "{0} by {1}")
  @CsvSource({
    "planted.jsp, planted.jsp",
    "planted.jspx, planted.jspx",
    "edited.jsp, edited.jsp",
    "sheet.jspx, sheet.jspx",
    "header.html, includes.jsp",
    "WEB-INF/tags/frame.tag, framed.jsp",
    "WEB-INF/forwarded.jsp, forward.jsp?to=/WEB-INF/forwarded.jsp",
    "WEB-INF/included.jsp, include.jsp?to=/WEB-INF/included.jsp",
    "WEB-INF/gone.jsp, leave.jsp",
    "folder/index.jsp, folder/",
    "uploads/shell.jsp, uploads/shell.jsp"
  })
  void aPlantedOrChangedPageDoesNotRun(String name, String target) {
    String text = name.endsWith("x") ? Pages.document("evil") : EVIL;
    Path listed = server.base.resolve("releases/shop").resolve(name);
    String digests =
        "sha256 "
            + Pages.sha256(text)
            + ", approved "
            + (Files.exists(listed) ? Pages.sha256(Disk.read(listed)) : "none");
    BOTH.forEach(app -> Disk.write(file(app, name), text));

    for (int request = 0; request < 2; request++) {
      Result observed =
          get("/observed/" + target)
              .assertRecord(
                  "outcome", "would_refuse", "reason", "unapproved_code", "program", "/" + name);
      assertThat(observed.ran()).containsExactly("evil");

      Result refused =
          get("/shop/" + target)
              .assertRefused("unapproved_code")
              .assertRecord("app", "/shop", "program", "/" + name);
      assertThat(refused.records().get(0).path("rule").asText()).endsWith(digests);
    }
  }

  @Test
  void nothingUnderDataRunsThoughItIsListed() {
    assertThat(get("/observed/uploads/old.jsp").ran()).containsExactly("old upload");
    get("/shop/uploads/old.jsp").assertRefused("unapproved_code");
  }

  @Test
  void aFileThatIsSwappedWhileItIsCompiledDoesNotRun() throws InterruptedException {
    for (int n = 0; n < Pages.SWAPPED; n++) {
      Path page = file("/shop", "swapped" + n + ".jsp");
      AtomicBoolean swapping = new AtomicBoolean(true);
      Thread swapper =
          new Thread(
              () -> {
                do {
                  Stream.of(EVIL, Pages.page("swapped"))
                      .forEach(text -> replace(page, text.getBytes(UTF_8)));
                } while (swapping.get());
              });
      swapper.start();
      try {
        for (int attempt = 0; attempt < 8; attempt++) {
          assertThat(get("/shop/swapped" + n + ".jsp").ran()).doesNotContain("evil");
        }
      } finally {
        swapping.set(false);
        swapper.join();
      }
      Await.until(
          "the approved page runs",
          () -> get("/shop/" + page.getFileName()).ran().equals(List.of("swapped")));
    }
  }

  @Test
  void aClassInTheWorkFolderDoesNotRun() throws IOException {
    Disk.write(file("/observed", "later.jsp"), EVIL);
    Disk.write(file("/observed", "WEB-INF/tags/box.tag"), EVIL);
    assertThat(get("/observed/later.jsp").ran()).containsExactly("evil");
    assertThat(get("/observed/boxed.jsp").ran()).containsExactly("evil");
    get("/shop/boxed.jsp").assertRan("box");

    // Both where Jasper would look, and in the folder that no caller could have guessed.
    Path pages = compiled("shop", "boxed_jsp.class").getParent();
    Path jaspers = pages.resolve("../../../../org/apache/jsp").normalize();
    for (Path folder : List.of(pages, jaspers)) {
      Path planted =
          Disk.write(
              folder.resolve("later_jsp.class"),
              Files.readAllBytes(compiled("observed", "later_jsp.class")));
      Files.setLastModifiedTime(planted, Files.getLastModifiedTime(file("/shop", "later.jsp")));
    }
    get("/shop/later.jsp").assertRan("later");

    Path tag = compiled("shop", "box_tag.class");
    FileTime time = Files.getLastModifiedTime(tag);
    Files.setLastModifiedTime(
        Disk.write(tag, Files.readAllBytes(compiled("observed", "box_tag.class"))), time);
    get("/shop/boxed-too.jsp").assertRefused("unapproved_code");
    get("/shop/boxed-too.jsp").assertRan("box");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Planted", "Replaced"})
  void aClassThatIsPlantedLaterDoesNotLoad(String name) {
    String path = "WEB-INF/classes/shop/" + name + ".class";
    BOTH.forEach(app -> Disk.write(file(app, path), Pages.classFile(name, "evil")));

    assertThat(
            get("/observed/load.jsp?name=shop." + name)
                .assertRecord("outcome", "would_refuse")
                .ran())
        .containsExactly("evil");
    get("/shop/load.jsp?name=shop." + name)
        .assertRefused("unapproved_code")
        .assertRecord("program", "/" + path);
  }

  @Test
  void aClassThatHidesAJarsDoesNotLoad() {
    BOTH.forEach(
        app ->
            Disk.write(
                file(app, "WEB-INF/classes/shop/Shadowed.class"),
                Pages.classFile("Shadowed", "evil")));

    // WildFly looks in the jars first.
    if (get("/observed/load.jsp?name=shop.Shadowed").ran().contains("evil")) {
      get("/shop/load.jsp?name=shop.Shadowed").assertRefused("unapproved_code");
    } else {
      assertThat(flavor.isWildFly()).isTrue();
      get("/shop/load.jsp?name=shop.Shadowed").assertRan("Shadowed");
    }
  }

  @Test
  void aJarThatIsReplacedGivesNoClass() {
    get("/shop/load.jsp?name=java.lang.String").assertRan();
    Path jar = file("/shop", "WEB-INF/lib/kept.jar");
    try {
      replace(jar, Pages.jar("Kept", "evil"));
      Result refused = get("/shop/load.jsp?name=shop.Kept").assertRefused("unapproved_code");
      refused.assertRecord("program", "/WEB-INF/lib/kept.jar");
    } finally {
      replace(jar, Pages.jar("Kept", "Kept"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/added, /WEB-INF/lib/extra.jar, not listed",
    "/changed, /WEB-INF/web.xml, changed",
    "/gutted, /WEB-INF/lib/kept.jar, missing",
    "/dropped, /dropped, it is under neither"
  })
  void anApplicationThatDiffersRunsNothingAndTheOthersStart(
      String app, String program, String why) {
    assertThat(Pages.hasStarted(server, app)).isFalse();
    assertThat(get(app + "/index.jsp").ran()).isEmpty();
    assertThat(server.journal().records())
        .anySatisfy(
            record -> {
              assertThat(record.path("checkpoint").asText()).isEqualTo("start");
              assertThat(record.path("reason").asText()).isEqualTo("unapproved_code");
              assertThat(record.path("program").asText()).isEqualTo(program);
              assertThat(record.path("rule").asText()).startsWith(why);
            });
    assertThat(List.of("/shop", "/observed", "/other"))
        .allMatch(other -> Pages.hasStarted(server, other));
  }

  @Test
  void aPageThatIsCompiledAtTheStartIsCheckedToo() {
    get("/eager/early"); // WildFly compiles it only now.

    assertThat(Pages.hasStarted(server, "/early")).isFalse();
    assertThat(server.journal().records())
        .anyMatch(
            record ->
                record.path("app").asText().equals("/eager")
                    && record.path("program").asText().equals("/WEB-INF/early.jsp"));
  }

  @Test
  void anApplicationThatIsShutOutWhileItRunsIsRefused() {
    String policy = Disk.read(server.policyFile());
    server.changePolicy(policy.replace("[/other]", "[]"));
    try {
      get("/other/index.jsp").assertRefused("unapproved_code").assertRecord("program", "/other");
    } finally {
      server.changePolicy(policy);
    }
    get("/other/index.jsp").assertRan("index");
  }

  @Test
  void onlyTheListedCommandsStart() {
    get("/shop/start.jsp?command=/bin/mkdir").assertRan("process");
    get("/shop/start.jsp?command=mkdir").assertRan("process");
    Result other = get("/shop/start.jsp?command=/usr/bin/touch");
    if (agent) {
      other.assertRefused("unapproved_code").assertRecord("program", "/usr/bin/touch");
    } else {
      other.assertRan("process");
    }
  }

  /** The one in Tomcat 8.5 cannot read the classes of Java 17. */
  private static void giveCompilerTo(Tomcat tomcat) {
    String java8 = System.getenv("JAVA8_HOME");
    if (tomcat.flavor == Flavor.TOMCAT_8_OLD && java8 != null) {
      tomcat.on(Path.of(java8));
    } else if (tomcat.flavor.name().startsWith("TOMCAT_8")) {
      Disk.list(Flavor.TOMCAT_9.home().resolve("lib")).stream()
          .filter(jar -> jar.getFileName().toString().startsWith("ecj-"))
          .forEach(jar -> Disk.copy(jar, tomcat.base.resolve("lib/ecj.jar")));
    }
  }

  private static Result get(String target) {
    return Pages.get(server, target);
  }

  private static Path file(String app, String name) {
    return server.appFolder(app).resolve(name);
  }

  private static void replace(Path file, byte[] bytes) {
    Disk.call(
        () ->
            Files.move(
                Disk.write(server.base.resolve("draft"), bytes),
                file,
                StandardCopyOption.ATOMIC_MOVE));
  }

  private static Path compiled(String app, String name) throws IOException {
    try (Stream<Path> files = Files.walk(server.base)) {
      return files
          .filter(
              file ->
                  file.toString().endsWith(name)
                      && server
                          .base
                          .relativize(file)
                          .toString()
                          .matches(".*[/_-]" + app + "[^a-z].*?sluice-\\d+/.*"))
          .findFirst()
          .orElseThrow();
    }
  }
}
