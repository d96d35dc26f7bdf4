package dev.sluice.approval;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.policy.Approval;
import dev.sluice.policy.TestPolicies;
import dev.sluice.text.Sha256;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeployedCodeTest {
  private static final String JAR = "/WEB-INF/lib/a.jar";
  private static final String CLASS = "/WEB-INF/classes/A.class";

  @TempDir Path root;
  private ApprovedList list;
  private DeployedCode code;

  @BeforeEach
  void deploy() throws IOException {
    for (String path :
        List.of(
            "/index.jsp",
            "/logo.png",
            "/WEB-INF/web.xml",
            "/WEB-INF/view.jsp",
            "/WEB-INF/a.tld",
            CLASS)) {
      write(path, path.getBytes(UTF_8));
    }
    write(JAR, jar("first"));
    list = ApprovedList.of(new AppFiles(root).digests(path -> true));
    code = new DeployedCode(root);
  }

  @ParameterizedTest
  @CsvSource({
    "/WEB-INF/classes/B.class, true, true",
    "/WEB-INF/classes/view.jsp, true, true",
    "/WEB-INF/lib/b.jar, true, true",
    "/WEB-INF/web.xml, true, true",
    "/META-INF/context.xml, true, true",
    "/web-inf/web.xml, true, true",
    "/index.jsp, false, true",
    "/a/b.JSPX, false, true",
    "/WEB-INF/tags/a.tag, false, true",
    "/a.rptdesign, false, true",
    "/logo.png, false, false",
    "/WEB-INFO.txt, false, false",
    "/META-INF/war-tracker, false, false",
    "/WEB-INF/pages/Main.txt, false, false",
    "/uploads/a.jsp, false, false"
  })
  void aWrittenFileStopsTheStartOrIsDriftOrNeither(String path, boolean stops, boolean drifts)
      throws Exception {
    write(path, new byte[] {1});

    assertThat(code.ofStart(terms()))
        .extracting(Unapproved::path)
        .isEqualTo(stops ? List.of(path) : List.of());
    assertThat(code.drift(terms()))
        .extracting(Unapproved::path)
        .isEqualTo(drifts ? List.of(path) : List.of());
  }

  @Test
  void aStaticFileIsCodeOnceAPageHasIncludedIt() throws Exception {
    assertThat(code.ofSource(terms(), "/logo.png", Sha256.hex("/logo.png"))).isNull();
    assertThat(code.drift(terms())).isEmpty();

    write("/logo.png", new byte[] {1});

    assertThat(code.drift(terms()))
        .extracting(Unapproved::toString)
        .containsExactly("/logo.png (changed)");
  }

  @Test
  void aFileIsMissingOnlyIfEveryReleaseLacksOne() throws Exception {
    Files.delete(root.resolve("index.jsp"));
    Files.delete(root.resolve(JAR.substring(1)));
    assertThat(code.ofStart(terms()))
        .extracting(Unapproved::toString)
        .containsExactly(JAR + " (missing)");

    list = list.and(ApprovedList.of(new AppFiles(root).digests(path -> true)));
    assertThat(code.ofStart(terms())).isEmpty();
  }

  @Test
  void aChangeThatKeepsTheSizeAndTheTimeIsSeen() throws Exception {
    Path page = root.resolve("index.jsp");
    FileTime time = Files.getLastModifiedTime(page);
    assertThat(code.drift(terms())).isEmpty();

    rewrite("/index.jsp", "/INDEX.jsp".getBytes(UTF_8));
    Files.setLastModifiedTime(page, time);

    assertThat(code.drift(terms()))
        .extracting(Unapproved::why)
        .containsExactly(
            "changed: sha256 "
                + Sha256.hex("/INDEX.jsp")
                + ", approved "
                + Sha256.hex("/index.jsp"));
  }

  @Test
  void aFolderThatStopsBeingDataIsComparedThenAndNoOther() throws Exception {
    assertThat(code.ofStart(new Terms(approval("/WEB-INF/classes/own"), list))).isEmpty();
    write("/WEB-INF/classes/own/B.class", new byte[] {1});
    write("/WEB-INF/classes/Later.class", new byte[] {1});

    assertThat(code.ofStart(terms()))
        .extracting(Unapproved::path)
        .containsExactly("/WEB-INF/classes/own/B.class");
  }

  @Test
  void aPageMayComeFromAJarOnlyWhileThatIsApproved() throws Exception {
    write(JAR, jar("META-INF/resources/packed.jsp", "page"));
    assertThat(code.ofSource(terms(), "/packed.jsp", Sha256.hex("page"))).isNotNull();

    list = ApprovedList.of(new AppFiles(root).digests(path -> true));
    assertThat(code.ofSource(terms(), "/packed.jsp", Sha256.hex("page"))).isNull();
    assertThat(code.ofSource(terms(), "/packed.jsp", Sha256.hex("evil"))).isNotNull();
    assertThat(code.ofSource(terms(), "/other.jsp", Sha256.hex("page"))).isNotNull();
  }

  @Test
  void aLoopOfLinksIsNotApproved() throws Exception {
    Files.createSymbolicLink(root.resolve("WEB-INF/classes/loop"), root.resolve("WEB-INF"));

    assertThat(code.ofStart(terms()))
        .extracting(Unapproved::path)
        .containsExactly("/WEB-INF/classes/loop");
  }

  @Test
  void aClassMayBeWovenOnlyWhileItsFileIsUntouched() throws Exception {
    byte[] woven = "woven".getBytes(UTF_8);
    code.ofStart(terms());
    assertThat(code.ofClass(terms(), CLASS, woven)).isNull();
    assertThat(code.ofClass(terms(), JAR, woven)).isNull();
    assertThat(code.ofClass(terms(), "/WEB-INF/classes/B.class", woven))
        .hasToString("/WEB-INF/classes/B.class (not listed)");

    rewrite(CLASS, CLASS.getBytes(UTF_8));
    assertThat(code.ofClass(terms(), CLASS, woven)).hasToString(CLASS + " (changed)");
    assertThat(code.ofClass(terms(), CLASS, CLASS.getBytes(UTF_8))).isNull();
  }

  @Test
  void aJarThatWasSwappedAndPutBackGivesOnlyItsOwnClasses() throws Exception {
    code.ofStart(terms());
    rewrite(JAR, jar("evil"));
    assertThat(code.ofClass(terms(), JAR, "evil".getBytes(UTF_8))).hasToString(JAR + " (changed)");
    assertThat(code.ofLibraries(terms(), ".tld", ".jar")).hasToString(JAR + " (changed)");

    rewrite(JAR, jar("first"));
    assertThat(code.ofClass(terms(), JAR, "evil".getBytes(UTF_8)))
        .hasToString(JAR + " (a class that is not in the approved jar)");
    assertThat(code.ofClass(terms(), JAR, "first".getBytes(UTF_8))).isNull();
    assertThat(code.ofLibraries(terms(), ".tld", ".jar")).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/", "/WEB-INF", "/web-inf/lib", "/WEB-INF/classes"})
  void dataMayNotHoldTheApplicationsOwnCode(String folder) {
    assertThatThrownBy(() -> approval(folder)).hasMessageContaining("nothing under \"data\" runs");
  }

  private Terms terms() {
    return new Terms(approval("/uploads, /WEB-INF/pages"), list);
  }

  private static Approval approval(String data) {
    return TestPolicies.read("apps: {/a: {approved: {list: a.sha256, data: [" + data + "]}}}")
        .rules()
        .app("/a")
        .approval();
  }

  private void write(String path, byte[] bytes) throws IOException {
    Path file = root.resolve(path.substring(1));
    Files.createDirectories(file.getParent());
    Files.write(file, bytes);
  }

  /** Until the file system's clock has moved on. */
  private void rewrite(String path, byte[] bytes) throws IOException {
    Object before = Stamp.of(root.resolve(path.substring(1)));
    do {
      write(path, bytes);
    } while (before.equals(Stamp.of(root.resolve(path.substring(1)))));
  }

  private static byte[] jar(String content) throws IOException {
    return jar("A.class", content);
  }

  private static byte[] jar(String name, String content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
      ZipEntry entry = new ZipEntry(name);
      entry.setTime(0);
      jar.putNextEntry(entry);
      jar.write(content.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
