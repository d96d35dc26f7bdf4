package dev.sluice.cli.verify;

import dev.sluice.audit.journal.JournalPart;
import dev.sluice.audit.record.KeyCertificate;
import dev.sluice.audit.record.SignedRecord;
import dev.sluice.audit.record.VerifyingKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The files that one public key speaks for. A second stretch begins where the keys were lost. */
final class SignedStretch {
  final VerifyingKey root;
  final SignedRecord opening;
  final List<KeyCertificate> path;
  final JournalPart oldest;

  private SignedStretch(
      VerifyingKey root, SignedRecord opening, List<KeyCertificate> path, JournalPart oldest) {
    this.root = root;
    this.opening = opening;
    this.path = path;
    this.oldest = oldest;
  }

  /** As the files themselves claim, oldest first. Whether to trust a key is for the caller. */
  static List<SignedStretch> in(List<? extends JournalPart> files) throws IOException {
    List<SignedStretch> stretches = new ArrayList<>();
    VerifyingKey current = null;
    for (JournalPart file : files) {
      SignedRecord opening = file.openingSignature();
      VerifyingKey root = opening == null ? null : opening.rootKey();
      if (opening == null || root == null || root.equals(current)) {
        continue;
      }
      List<KeyCertificate> path = opening.pathFrom(root);
      // Only retention can take a key's first file, so any later key must begin at its first.
      if (path != null && (current == null || path.get(0).issuer == file.number())) {
        stretches.add(new SignedStretch(root, opening, path, file));
        current = root;
      }
    }
    return stretches;
  }

  /** The first file that this key signed, which may since have been removed. */
  long firstFile() {
    return path.get(0).issuer;
  }
}
