package dev.sluice.cli.approve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.cli.Run;
import dev.sluice.testing.server.Installed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApproveCommandTest {
  @TempDir Path folder;
  private Path app;
  private Path list;

  @BeforeEach
  void release() throws IOException {
    app = folder.resolve("shop");
    list = folder.resolve("shop.sha256");
    for (String name : List.of("index.jsp", "old.jsp", "WEB-INF/web.xml", "a b\\c\n.txt")) {
      write(name, name);
    }
  }

  @Test
  void sha256sumReadsTheList() throws Exception {
    assumeTrue(Installed.find("sha256sum").isPresent());
    assertThat(Run.sluice("approve", app, "--out", list).status()).isZero();
    assertThat(sha256sum()).isZero();

    write("index.jsp", "changed");
    assertThat(sha256sum()).isOne();
  }

  @Test
  void aWarGivesTheListOfItsFolderWithoutTheWarning() throws IOException {
    Files.delete(app.resolve("a b\\c\n.txt"));
    Path war = folder.resolve("shop.war");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cfM", war.toString(), "-C", app.toString(), ".");
    write("META-INF/war-tracker", "");
    write("uploads/shell.jsp", "planted");

    assertThat(Run.sluice("approve", war, "--out", list).err()).isEmpty();
    Run again = Run.sluice("approve", app, "--data", "uploads/", "--out", list);

    assertThat(again.out()).isEqualTo("Approved 3 files in " + list + ": no change.\n");
    assertThat(again.err()).contains("may have been planted");
  }

  @Test
  void changesAreShownAndCheckWritesNothing() throws IOException {
    Run.sluice("approve", app, "--out", list);
    Files.setPosixFilePermissions(list, PosixFilePermissions.fromString("r--r-----"));
    String before = Files.readString(list);
    assertThat(Run.sluice("approve", app, "--out", list, "--check").status()).isZero();
    write("index.jsp", "changed");
    write("new\u001b.jsp", "added");
    Files.delete(app.resolve("old.jsp"));

    Run check = Run.sluice("approve", app, "--out", list, "--check");
    assertThat(check.out())
        .startsWith("added    new\\u001b.jsp\nchanged  index.jsp\nremoved  old.jsp\n");
    assertThat(check.status()).isOne();
    assertThat(list).hasContent(before);

    Run add = Run.sluice("approve", app, "--out", list, "--add", "--json");
    assertThat(add.json().path("releases").asInt()).isEqualTo(2);
    assertThat(add.json().path("removed")).isEmpty();
    assertThat(add.json().path("changed")).hasToString("[\"index.jsp\"]");
    assertThat(Files.readString(list)).startsWith(before);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(list)))
        .isEqualTo("r--r-----");
  }

  @Test
  void aDamagedListIsReplacedAndAnotherFileIsNot() throws IOException {
    Files.writeString(list, "# sluice approve 1\n12");
    assertThat(Run.sluice("approve", app, "--out", list, "--add").status()).isEqualTo(2);
    assertThat(Run.sluice("approve", app, "--out", list).err()).contains("damaged");
    assertThat(Run.sluice("approve", app, "--out", list, "--check").status()).isZero();

    Files.writeString(list, "version: 1\n");
    assertThat(Run.sluice("approve", app, "--out", list).err()).contains("is not a list");
    assertThat(list).hasContent("version: 1\n");
  }

  @ParameterizedTest
  @CsvSource({
    "absent.war, shop.sha256, no such file",
    "shop/index.jsp, shop.sha256, neither a folder nor a whole WAR",
    "shop, shop/WEB-INF/list, would be inside",
    "shop/boot, shop.sha256, executable jar"
  })
  void whatCannotBeApprovedIsNamed(String source, String out, String cause) throws IOException {
    write("boot/BOOT-INF/classes/A.class", "");
    Run run = Run.sluice("approve", folder.resolve(source), "--out", folder.resolve(out));

    assertThat(run.err()).contains(cause);
    assertThat(run.status()).isEqualTo(2);
    assertThat(folder.resolve(out)).doesNotExist();
  }

  @Test
  void checkAndDoctorLookAtTheList() throws IOException {
    Path policy =
        Files.writeString(
            folder.resolve("sluice.yaml"),
            "version: 1\napps: {/shop: {approved: shop.sha256}}\naudit: {directory: journal}");
    assertThat(Run.sluice("check", "--strict", policy).out())
        .contains("cannot pin the code of /shop", "no such file");

    Files.writeString(list, "PK\3\4");
    assertThat(Run.sluice("check", policy).out()).contains("this is a WAR", "is not valid");
    Files.delete(list);
    assertThat(Run.sluice("approve", app, "--data", "WEB-INF", "--out", list).err())
        .contains("holds /WEB-INF/classes");

    Run.sluice("approve", app, "--out", list);
    assertThat(Run.sluice("check", "--strict", policy).status()).isZero();
    assertThat(Run.sluice("explain", "--policy", policy, "--user", "ann", "/index.jsp").err())
        .contains("no rule applies");
    Run doctor = Run.sluice("doctor", "--policy", policy);
    assertThat(doctor.out()).contains("can write " + list);
    assertThat(doctor.status()).isOne();

    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    assertThat(Run.sluice("doctor", "--policy", policy, "--account", "nobody").out())
        .contains("and cannot write it");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    assertThat(Run.sluice("doctor", "--policy", policy, "--account", "nobody").out())
        .contains("can write " + list);
  }

  private int sha256sum() throws IOException, InterruptedException {
    return new ProcessBuilder("sha256sum", "--strict", "--status", "-c", list.toString())
        .directory(app.toFile())
        .start()
        .waitFor();
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(app.resolve(name).getParent());
    Files.writeString(app.resolve(name), text);
  }
}
