package dev.sluice.cli.install;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.cli.status.Diagnosis;
import dev.sluice.config.NodeSettings;
import dev.sluice.host.Disk;
import dev.sluice.host.FullDisk;
import dev.sluice.host.SecretFile;
import dev.sluice.ldap.LdapSettings;
import dev.sluice.policy.KeySource;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Resource;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.room.DiskRoom;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Checks that the server can use the files that it needs, and that nobody else can. */
final class FileChecks {
  private final ServiceAccount account;
  private final Diagnosis diagnosis;

  FileChecks(ServiceAccount account, Diagnosis diagnosis) {
    this.account = account;
    this.diagnosis = diagnosis;
  }

  void check(Path policyFile, Policy policy) throws IOException {
    checkPolicyFile(policyFile);
    for (Path profile : policy.profileFiles()) {
      checkPolicyFile(profile);
    }
    for (KeySource keys : policy.rules().keySources()) {
      for (Path file : keys.files()) {
        if (Files.exists(file)) {
          checkPolicyFile(file);
        }
      }
    }
    AuditSettings audit = NodeSettings.of(policy).audit();
    checkJournal(audit.directory());
    checkKey(audit);
    PostgresSettings postgres = NodeSettings.of(policy).postgres();
    SecretFile password = postgres == null ? null : postgres.password();
    if (password != null && Files.exists(password.path())) {
      checkSecret(password, "password file");
    }
    LdapSettings ldap = NodeSettings.of(policy).ldap();
    SecretFile ldapPassword = ldap == null ? null : ldap.password();
    if (ldapPassword != null && Files.exists(ldapPassword.path())) {
      checkSecret(ldapPassword, "directory's password file");
    }
    for (Resource resource : policy.agent().resources()) {
      if (resource.kind() == Resource.Kind.FILE) {
        checkProtected(Paths.get(resource.target()));
      }
    }
  }

  private void checkPolicyFile(Path file) throws IOException {
    if (!account.may(ServiceAccount.Access.READ, file)) {
      diagnosis.problem(
          "policy",
          account + " cannot read " + file,
          "give it the group and mode of the server's own configuration files");
    }
    if (Disk.isPosix(file)
        && Files.getPosixFilePermissions(file).contains(PosixFilePermission.OTHERS_WRITE)) {
      diagnosis.problem("policy", "anyone can change " + file, "chmod o-w " + Shell.quote(file));
    }
  }

  private void checkJournal(Path directory) throws IOException {
    Path nearest = directory;
    while (!Files.exists(nearest)) {
      nearest = requireNonNull(nearest.getParent());
    }
    if (!Files.isDirectory(nearest)) {
      diagnosis.problem(
          "journal",
          "the journal cannot be written: " + nearest + " is not a directory",
          "move it away, or change audit.directory");
      return;
    }
    List<Path> needed = new ArrayList<>();
    needed.add(nearest);
    ServerFolder.list(directory, "*.jsonl").stream()
        .reduce((older, newer) -> newer)
        .ifPresent(needed::add);
    for (Path file : needed) {
      if (!account.may(ServiceAccount.Access.WRITE, file)) {
        String remedy =
            String.format(
                Locale.ROOT,
                "mkdir -p %1$s && chown -R %2$s %1$s && chmod -R u+rwX %1$s",
                Shell.quote(directory),
                account.name());
        diagnosis.problem("journal", account + " cannot write the journal at " + file, remedy);
        return;
      }
    }
    if (FullDisk.isExhausted(nearest)) {
      diagnosis.problem("journal", "the journal's disk is full", "free space in " + nearest);
    } else if (!DiskRoom.of(nearest).admits(DiskRoom.Claim.ANONYMOUS_RECORD, 0)) {
      diagnosis.problem("journal", "the journal's disk is nearly full", "free space in " + nearest);
    } else {
      diagnosis.ok("journal", account + " can write the journal");
    }
  }

  private void checkKey(AuditSettings audit) throws IOException {
    Path key = audit.keyFile();
    Path folder = requireNonNull(key.getParent());
    if (Files.exists(key)) {
      checkSecret(audit.key(), "key");
    } else if (!ServerFolder.list(audit.directory(), "*.jsonl").isEmpty()) {
      diagnosis.note(
          "secret",
          "there is no key at " + key + ", so the journal cannot be verified here",
          "if it is kept elsewhere, give it to sluice audit verify --key-file");
    } else if (Files.exists(folder) && !account.may(ServiceAccount.Access.WRITE, folder)) {
      diagnosis.problem(
          "secret", account + " cannot make the key " + key, "run sluice install again");
    }
  }

  private void checkMounted(SecretFile secret, String kind) throws IOException {
    if (!account.may(ServiceAccount.Access.READ, secret.path())) {
      diagnosis.problem(
          "secret",
          account + " cannot read the " + kind + " " + secret,
          "change the mode of its mount");
      return;
    }
    try {
      secret.requireSafe(kind);
      diagnosis.ok("secret", "the " + kind + " is a mounted secret that others cannot change");
    } catch (IOException e) {
      diagnosis.problem("secret", Causes.describe(e), "mount it read-only");
    }
  }

  private void checkSecret(SecretFile secret, String kind) throws IOException {
    if (secret.isMounted()) {
      checkMounted(secret, kind);
      return;
    }
    Path file = secret.path();
    String name = Shell.quote(file);
    String remedy =
        (account.owns(file) ? "" : "chown " + account.name() + " " + name + " && ")
            + "chmod 600 "
            + name;
    if (SecretFile.isReadableByOthers(file)) {
      diagnosis.problem("secret", "others can read the " + kind + " " + file, remedy);
    } else if (!account.may(ServiceAccount.Access.READ, file)) {
      diagnosis.problem("secret", account + " cannot read the " + kind + " " + file, remedy);
    } else if (Disk.isPosix(file)) {
      diagnosis.ok("secret", "the " + kind + " is private");
    } else {
      diagnosis.note("secret", "who can read the " + kind + " was not checked", "icacls " + name);
    }
  }

  private void checkProtected(Path file) throws IOException {
    if (!Files.exists(file)) {
      diagnosis.note(
          "protected",
          "the protected file " + file + " is not there",
          "check its path in agent.files");
    } else if (SecretFile.isReadableByOthers(file)) {
      diagnosis.problem(
          "protected",
          "others can read the protected file " + file + " without passing the agent",
          "chmod go-rwx " + Shell.quote(file));
    } else {
      diagnosis.ok("protected", "the protected file " + file + " is private");
    }
  }
}
