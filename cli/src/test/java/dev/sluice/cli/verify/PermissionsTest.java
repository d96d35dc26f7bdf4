package dev.sluice.cli.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.audit.journal.KeyFile;
import dev.sluice.event.Field;
import dev.sluice.host.SecretFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PermissionsTest {
  private Path folder;
  private VerifiedJournal journal;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    this.folder = folder;
    journal = new VerifiedJournal(folder);
  }

  @Test
  void aStartTightensItsOwnFilesAndRecordsThatOnce() throws Exception {
    journal.run(1, new MemorySink());
    Path stranger = Files.writeString(journal.directory.resolve("access.log"), "");
    assertThat(new ProcessBuilder("chmod", "-R", "g+rw", folder.toString()).start().waitFor())
        .isZero();
    assertThatThrownBy(journal::verify).hasMessageEndingWith("chmod 600 " + journal.keyFile);

    journal.run(1, new MemorySink());
    journal.run(1, new MemorySink());

    assertThat(mode(journal.keyFile)).isEqualTo("rw-------");
    assertThat(mode(journal.directory.resolve("seal"))).isEqualTo("rw-------");
    assertThat(mode(journal.file(1))).isEqualTo("rw-r-----");
    assertThat(mode(stranger)).startsWith("rw-rw-");
    assertThat(journal.records("permissions"))
        .map(record -> record.get(Field.DETAIL))
        .singleElement()
        .asString()
        .contains("tightened 6 file(s)", "sluice.key was rw-rw----", "seal was rw-rw----");
    assertThat(journal.verify().findings()).isEmpty();
  }

  @Test
  void anExposedKeyBehindALinkIsNeitherChangedNorUsed() throws IOException {
    Path secret = mount("r--r--r--");

    assertThatThrownBy(journal::open).hasMessageContaining("other users can read the key file");
    assertThat(mode(secret)).isEqualTo("r--r--r--");
  }

  @Test
  void aMountedKeyIsUsedAsItIs() throws IOException {
    Path secret = mount("rw-r--r--");

    AuditTrail.open(mounted(), List.of()).close();

    assertThat(new Verifier(journal.directory, mounted().key()).verify().intact()).isTrue();
    assertThat(mode(secret)).isEqualTo("rw-r--r--");
  }

  @Test
  void aMountedKeyIsNeverMadeAndMustBeReadOnly() throws IOException {
    assertThatThrownBy(() -> AuditTrail.open(mounted(), List.of()))
        .hasMessageContaining("there is no key file");
    assertThat(journal.keyFile).doesNotExist();

    mount("rw-rw-r--");
    assertThatThrownBy(() -> AuditTrail.open(mounted(), List.of()))
        .hasMessageContaining("other users can change the mounted key file");
  }

  /** As Kubernetes lays a secret out. */
  private Path mount(String mode) throws IOException {
    Path secret = folder.resolve("..data/key");
    KeyFile.create(secret);
    Files.createSymbolicLink(journal.keyFile, secret);
    return Files.setPosixFilePermissions(secret, PosixFilePermissions.fromString(mode));
  }

  private AuditSettings mounted() {
    return AuditSettings.builder(journal.directory, new SecretFile(journal.keyFile, true))
        .node("node-a")
        .build();
  }

  private static String mode(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }
}
