package dev.sluice.cli.verify;

import dev.sluice.audit.journal.JournalPart;
import dev.sluice.audit.record.KeyCertificate;
import dev.sluice.audit.record.RetentionTerms;
import dev.sluice.audit.record.SignedRecord;
import dev.sluice.audit.record.VerifyingKey;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks a journal's files against public keys, in any order, with no secret and no other file.
 * What it reports as covered has not changed since it was signed. Only a signed record that arrived
 * elsewhere shows that later records were cut off.
 */
public final class SignatureVerifier {
  private final Set<VerifyingKey> roots;
  private ReceivedSignatures received = new ReceivedSignatures();
  private RetentionTerms agreed = RetentionTerms.FOR_EVER;
  private Clock clock = Clock.systemUTC();
  private boolean checksHead = true;

  public SignatureVerifier(Collection<VerifyingKey> roots) {
    this.roots = new HashSet<>(roots);
  }

  public SignatureVerifier holdingTo(ReceivedSignatures received) {
    this.received = received;
    return this;
  }

  /** Accepts removals on these terms too, besides those that each file was begun under. */
  public SignatureVerifier allowing(RetentionTerms terms) {
    this.agreed = terms;
    return this;
  }

  /** For a copy with a retention of its own, of which the journal knows nothing. */
  public SignatureVerifier ofCopy(boolean isCopy) {
    this.checksHead = !isCopy;
    return this;
  }

  public SignatureVerifier at(Clock clock) {
    this.clock = clock;
    return this;
  }

  /** The files are given oldest first. Null if no key has signed any of them. */
  public @Nullable Coverage verify(List<? extends JournalPart> files) throws IOException {
    List<SignedStretch> stretches = SignedStretch.in(files);
    for (SignedStretch stretch : stretches) {
      if (roots.contains(stretch.root)) {
        return verify(files, stretches, stretch.opening);
      }
    }
    return null;
  }

  private Coverage verify(
      List<? extends JournalPart> files, List<SignedStretch> stretches, SignedRecord opening)
      throws IOException {
    Coverage result = new Coverage(opening);
    List<KeyCertificate> path = stretches.get(0).path;
    long firstSignedFile = stretches.get(0).firstFile();
    NavigableMap<Long, List<ReceivedSignatures.Received>> unmatched =
        received.of(opening.journal());
    SignatureChainCheck chain = new SignatureChainCheck(stretches, roots, unmatched, result);
    for (int i = 0; i < files.size() && !result.isFull(); i++) {
      chain.through(files.get(i), i == files.size() - 1);
    }
    chain.finish();
    JournalPart oldest = files.get(0);
    if (checksHead && (oldest.number() > firstSignedFile || chain.beginsAfterLostKeys())) {
      checkHead(oldest, chain.lastRetiredFile(), path, result);
      result.accountForHead();
    }
    long firstSeq = result.ranges().isEmpty() ? 0 : result.ranges().get(0).first;
    if (checksHead) {
      checkRemoved(unmatched.headMap(firstSeq, false), path, oldest, result);
    }
    checkTail(
        unmatched.tailMap(firstSeq, true), chain.lastSeq(), files.get(files.size() - 1), result);
    return result;
  }

  /**
   * An intruder can sign a retention record. But the certificates on the way to the oldest file
   * were made by removed files' keys, which are gone, and each says how long its file was to be
   * kept.
   */
  private void checkHead(
      JournalPart oldest, long lastRetiredFile, List<KeyCertificate> path, Coverage result) {
    if (lastRetiredFile < oldest.number() - 1) {
      result.find(
          oldest.name(),
          0,
          0,
          "the oldest records were removed: no signed record reports the removal of file "
              + (oldest.number() - 1));
      return;
    }
    path.stream()
        .filter(each -> each.issuer < oldest.number() && !wasDue(each.terms, each.begun))
        .findFirst()
        .ifPresent(
            early ->
                result.find(
                    oldest.name(),
                    0,
                    0,
                    "file "
                        + early.issuer
                        + " was removed too soon: it was started at "
                        + early.begun
                        + ", to be kept "
                        + (early.terms.days() > 0
                            ? "for " + early.terms.days() + " days"
                            : "for ever")));
  }

  /**
   * A file's last signature is made as the next day begins, so it may be a day younger than the
   * file.
   */
  private void checkRemoved(
      NavigableMap<Long, List<ReceivedSignatures.Received>> removed,
      List<KeyCertificate> path,
      JournalPart oldest,
      Coverage result) {
    if (removed.isEmpty()) {
      return;
    }
    ReceivedSignatures.Received newest = removed.lastEntry().getValue().get(0);
    Instant begun = newest.time.minus(Duration.ofDays(1));
    if (path.stream().noneMatch(each -> each.issuer < oldest.number() && wasDue(each.terms, begun))
        && !wasDue(agreed, begun)) {
      result.find(
          oldest.name(),
          0,
          newest.seq,
          "the oldest records were removed: signed record "
              + newest.seq
              + " of "
              + newest.time
              + " arrived elsewhere, and was not yet due for removal");
    }
  }

  private static void checkTail(
      NavigableMap<Long, ?> unmatched, long lastSeq, JournalPart last, Coverage result) {
    if (unmatched.isEmpty()) {
      return;
    }
    long first = unmatched.firstKey();
    if (first <= lastSeq) {
      result.find(
          last.name(),
          0,
          first,
          "record "
              + first
              + " is not the signed record that arrived elsewhere: the journal was rewritten, or restored to an earlier state");
    } else {
      result.find(
          last.name(),
          0,
          lastSeq + 1,
          "the newest records were removed: the journal ends with record "
              + lastSeq
              + ", but signed record "
              + unmatched.lastKey()
              + " arrived elsewhere");
    }
  }

  private boolean wasDue(RetentionTerms terms, Instant begun) {
    return terms.permitsRemoval(begun, clock.instant())
        || agreed.permitsRemoval(begun, clock.instant());
  }
}
