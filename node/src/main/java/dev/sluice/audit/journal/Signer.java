package dev.sluice.audit.journal;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.record.Chain;
import dev.sluice.audit.record.Damage;
import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.Hex;
import dev.sluice.audit.record.JsonMembers;
import dev.sluice.audit.record.RecordLine;
import dev.sluice.audit.record.SignedRecord;
import dev.sluice.audit.record.Span;
import dev.sluice.audit.record.Timestamps;
import dev.sluice.audit.record.VerifyingKey;
import dev.sluice.event.Event;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the journal's signed records. Every other line passes through its digest, which is all
 * that a request pays. It runs under the writer's lock, except for {@link #saveKeys}.
 */
final class Signer {
  private static final Duration INTERVAL = Duration.ofSeconds(10);

  private final Path directory;
  private final SigningState state;
  private final byte[] node;
  private final Timestamps timestamps = new Timestamps();
  private Span unsigned = new Span();

  /** While a file is being begun: what earlier files left unsigned, as a crash makes them. */
  private @Nullable Span late;

  private long signedAt;

  private Signer(Path directory, SigningState state, byte[] node) {
    this.directory = directory;
    this.state = state;
    this.node = node;
  }

  /** Goes on with the keys in the directory, or makes the first. */
  static Signer open(Path directory, Chain chain, byte[] node, Consumer<Event> notices)
      throws IOException {
    SigningFiles files = new SigningFiles(directory);
    SigningState state = SigningState.read(files);
    List<JournalFile> journal = JournalFile.list(directory);
    if (state == null
        || !state.journal.equals(Hex.encode(chain.journal()))
        || state.file() > chain.file()) {
      state = SigningState.begin(files, chain);
      VerifyingKey earlier = newestRootKey(journal);
      if (earlier != null) {
        notices.accept(Damage.ofLostKeys(earlier, state.root, chain.file() + 1));
      }
    }
    Signer signer = new Signer(directory, state, node);
    for (JournalFile file : journal) {
      if (file.number() >= state.file()) {
        signer.catchUp(file);
      }
    }
    return signer;
  }

  /** The newest files may be those of a release that does not sign. */
  private static @Nullable VerifyingKey newestRootKey(List<JournalFile> journal)
      throws IOException {
    for (int i = journal.size() - 1; i >= 0; i--) {
      SignedRecord opening = journal.get(i).openingSignature();
      if (opening != null) {
        return opening.rootKey();
      }
    }
    return null;
  }

  /** Takes note of a line that has been written, with its line feed. */
  void saw(long seq, byte[] line) {
    unsigned.add(seq, line, 0, line.length - 1);
  }

  boolean hasUnsigned() {
    return !unsigned.isEmpty();
  }

  boolean isDue(long now) {
    return Math.abs(now - signedAt) >= INTERVAL.toMillis();
  }

  /** Whether {@link #saveKeys} must come before the next signature. */
  boolean hasUnsavedKeys() {
    return state.isUnsaved();
  }

  void saveKeys(long durableSeq) throws IOException {
    state.save(durableSeq);
  }

  /** The next {@link #saveKeys} writes them again, even if they are unchanged. */
  void doubtSavedKeys() {
    state.doubtSaved();
  }

  /** Called before each attempt to write a header. */
  void beginFile() {
    late = late == null ? unsigned : late;
    unsigned = new Span();
  }

  /** Signs the header, which has just been written. */
  void signHeader(OpenFile file, Chain chain, long now) throws IOException {
    FileHeader header = requireNonNull(new JournalFile(file.path(), chain.file()).header());
    KeyTree.Step step =
        state
            .tree()
            .begin(chain.file(), state.current().publicKey(), number -> headerOf(number, header));
    JsonMembers json = members(chain, now);
    if (late != null && !late.isEmpty()) {
      json.literal("late_first", late.first());
      json.text("late_digest", late.digest());
    }
    json.text("root_key", state.root.toString());
    json.text("certificates", step.certificates, Integer.MAX_VALUE);
    write(file, chain, now, json);
    state.advance(chain.seq(), chain.file(), step);
    late = null;
  }

  void sign(OpenFile file, Chain chain, long now) throws IOException {
    write(file, chain, now, members(chain, now));
    state.advance(chain.seq(), chain.file(), null);
  }

  void erase() {
    state.erase();
  }

  private JsonMembers members(Chain chain, long now) {
    JsonMembers json = new JsonMembers();
    json.text("event", SignedRecord.EVENT);
    json.text("id", PendingRecord.newId(now));
    json.literal("scheme", SignedRecord.SCHEME);
    json.text("journal", state.journal);
    json.literal("file", chain.file());
    json.literal("first", unsigned.first());
    json.text("digest", unsigned.digest());
    json.text("key", state.current().publicKey().toString());
    json.text("next_key", requireNonNull(state.next()).publicKey().toString());
    return json;
  }

  private void write(OpenFile file, Chain chain, long now, JsonMembers json) throws IOException {
    String time = timestamps.format(now);
    byte[] members = join(json.finish(), node);
    JsonMembers signature = new JsonMembers();
    signature.text(
        "signature", state.current().sign(join(RecordLine.head(chain.seq() + 1, time), members)));
    RecordLine.write(file::append, chain, time, members, signature.finish());
    unsigned = new Span();
    signedAt = now;
  }

  /** The keys on disk may be one signature behind the journal, and records may follow the last. */
  private void catchUp(JournalFile file) throws IOException {
    try (LineReader lines = file.lines()) {
      long known = state.seq();
      while (lines.next()) {
        RecordLine line = lines.line();
        if (line == null || line.seq <= known) {
          continue;
        }
        SignedRecord signed = SignedRecord.of(line);
        if (signed != null
            && state.next() != null
            && signed.key().equals(state.current().publicKey())) {
          state.advance(line.seq, file.number(), null);
          unsigned = new Span();
        } else {
          line.addTo(unsigned);
        }
      }
    }
  }

  private FileHeader headerOf(long number, FileHeader newest) throws IOException {
    if (number != newest.number()) {
      for (JournalFile file : JournalFile.list(directory)) {
        FileHeader header = file.number() == number ? file.header() : null;
        if (header != null) {
          return header;
        }
      }
      return retiredHeader(number, newest);
    }
    return newest;
  }

  /** A release that does not sign may have begun the file and removed it again. */
  private FileHeader retiredHeader(long number, FileHeader otherwise) throws IOException {
    Path headers = directory.resolve(Retention.HEADERS);
    if (Files.exists(headers)) {
      try (LineReader lines = new LineReader(headers)) {
        while (lines.next()) {
          FileHeader header = FileHeader.of(lines.line());
          if (header != null && header.number() == number) {
            return header;
          }
        }
      }
    }
    return otherwise;
  }

  private static byte[] join(byte[] one, byte[] other) {
    return ByteBuffer.allocate(one.length + other.length).put(one).put(other).array();
  }
}
