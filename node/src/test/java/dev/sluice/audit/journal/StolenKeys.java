package dev.sluice.audit.journal;

import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.KeyCertificate;
import dev.sluice.audit.record.SigningKey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What an intruder finds of the signing keys in a journal's directory. */
public final class StolenKeys {
  public static final List<String> FILES = List.copyOf(SigningFiles.NAMES);

  private final SigningState state;

  public StolenKeys(Path directory) throws IOException {
    state = SigningState.read(new SigningFiles(directory));
  }

  public String journal() {
    return state.journal;
  }

  public SigningKey current() {
    return state.current();
  }

  public List<SigningKey> all() {
    return Stream.concat(
            Stream.of(state.current(), state.next()),
            state.tree().branches.stream().map(branch -> branch.key))
        .toList();
  }

  /** For each key that can certify others, the first file for which it may. */
  public List<Long> firstFiles() {
    return state.tree().branches.stream().map(branch -> branch.first).toList();
  }

  /** The certificates by which the first of those claims the current key for a file. */
  public String certify(long file, FileHeader header) throws IOException {
    KeyTree.Branch branch = state.tree().branches.get(0);
    return branch.path
        + ","
        + KeyCertificate.issue(branch.key, file, header, file, file, current().publicKey());
  }
}
