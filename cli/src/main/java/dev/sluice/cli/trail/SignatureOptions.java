package dev.sluice.cli.trail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.audit.journal.JournalFile;
import dev.sluice.audit.journal.JournalPart;
import dev.sluice.audit.record.RetentionTerms;
import dev.sluice.audit.record.VerifyingKey;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.verify.Coverage;
import dev.sluice.cli.verify.Finding;
import dev.sluice.cli.verify.ReceivedSignatures;
import dev.sluice.cli.verify.SignatureVerifier;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for checking a journal's signed records, as a mixin. */
public final class SignatureOptions {
  private static final int ATTEMPTS = 20;
  private static final int LARGEST_KEY_FILE = 1 << 20;

  @Option(
      names = "--public-key",
      paramLabel = "FILE",
      description =
          "Check the signed records against what audit public-key printed. This needs no secret. Repeat it for several nodes, or for a node that has had several keys.")
  private List<Path> keyFiles = new ArrayList<>();

  @Option(
      names = "--signed-record",
      paramLabel = "FILE",
      description =
          "With --public-key: signed records that arrived elsewhere, such as a syslog file. The journal must hold them, which shows whether its newest records were removed.")
  private List<Path> receivedFiles = new ArrayList<>();

  private final Set<VerifyingKey> matchedKeys = new HashSet<>();
  private final Set<String> checkedJournals = new HashSet<>();
  private @Nullable ReceivedSignatures received;

  public boolean isGiven() {
    return !keyFiles.isEmpty() || !receivedFiles.isEmpty();
  }

  /**
   * Null if none of the keys has signed these files.
   *
   * @param isCopy whether they are a database's, which has a retention of its own
   */
  public @Nullable SignatureReport check(
      List<? extends JournalPart> files, RetentionTerms agreed, boolean isCopy) throws IOException {
    Coverage coverage =
        new SignatureVerifier(keys().keySet())
            .holdingTo(received())
            .allowing(agreed)
            .ofCopy(isCopy)
            .verify(files);
    if (coverage == null) {
      return null;
    }
    matchedKeys.addAll(coverage.keysUsed());
    checkedJournals.add(coverage.journal());
    return new SignatureReport(coverage);
  }

  /** What was given and fitted none of the journals checked, as sentences. */
  public List<String> unmatched() throws IOException {
    List<String> sentences = new ArrayList<>();
    keys()
        .forEach(
            (key, file) -> {
              if (!matchedKeys.contains(key)) {
                sentences.add("a key in " + file + " has signed no journal here");
              }
            });
    for (String journal : received().journals()) {
      if (!checkedJournals.contains(journal)) {
        sentences.add(
            "signed records of journal "
                + journal
                + " arrived elsewhere, and it is not here or its key was not given");
      }
    }
    return sentences;
  }

  /** Checks a directory, prints the result, and returns the exit status. */
  public int verify(Path directory, RetentionTerms agreed, JsonOption json)
      throws CannotRun, IOException {
    SignatureReport report = checkLive(directory, agreed);
    if (!receivedFiles.isEmpty()
        && report.findings().isEmpty()
        && !received().journals().contains(report.journal())) {
      throw new IOException("none of the signed records given is of journal " + report.journal());
    }
    json.print(report::toJson, report::print);
    if (report.isUndecided()) {
      throw new CannotRun(
          "the newest files have no signatures, so a public key proves nothing about them; the next start of a release that signs covers them, and --key-file checks them now");
    }
    return Exit.of(report.findings().isEmpty());
  }

  /** Begins again if retention removed files during the pass. */
  private SignatureReport checkLive(Path directory, RetentionTerms agreed) throws IOException {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      List<Finding> strangers = new ArrayList<>();
      List<JournalFile> files =
          JournalFile.list(directory, file -> strangers.add(Finding.ofStranger(file)));
      try {
        SignatureReport report = check(files, agreed, false);
        if (report == null) {
          return new SignatureReport(
              new Finding(
                  directory.toString(),
                  0,
                  0,
                  "this key signed no record here: it is the wrong key, or the journal was emptied, replaced or stripped of its signatures"));
        }
        if (report.findings().isEmpty() || Files.exists(files.get(0).path())) {
          return report.with(strangers);
        }
      } catch (FileNotFoundException e) {
        if (Files.exists(files.get(0).path())) {
          throw e;
        }
      }
    }
    throw new IOException("the journal's oldest files keep being removed; try again");
  }

  /** Each with the file that it came from. */
  private Map<VerifyingKey, Path> keys() throws IOException {
    if (keyFiles.isEmpty()) {
      throw new IOException("--signed-record needs --public-key");
    }
    Map<VerifyingKey, Path> keys = new LinkedHashMap<>();
    for (Path file : keyFiles) {
      List<VerifyingKey> found =
          Files.size(file) > LARGEST_KEY_FILE
              ? Collections.emptyList()
              : VerifyingKey.inPem(new String(Files.readAllBytes(file), ISO_8859_1));
      if (found.isEmpty()) {
        throw new IOException(file + " holds no public key; make it with: sluice audit public-key");
      }
      found.forEach(key -> keys.put(key, file));
    }
    return keys;
  }

  private ReceivedSignatures received() throws IOException {
    if (received == null) {
      ReceivedSignatures all = new ReceivedSignatures();
      for (Path file : receivedFiles) {
        all.read(file);
      }
      received = all;
    }
    return received;
  }
}
