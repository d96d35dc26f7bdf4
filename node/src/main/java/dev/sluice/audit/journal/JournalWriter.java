package dev.sluice.audit.journal;

import dev.sluice.audit.record.Chain;
import dev.sluice.audit.record.Damage;
import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.Hex;
import dev.sluice.audit.record.JsonMembers;
import dev.sluice.audit.record.Position;
import dev.sluice.audit.record.RecordLine;
import dev.sluice.audit.record.SigningKey;
import dev.sluice.audit.record.Timestamps;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.host.Disk;
import dev.sluice.log.Logs;
import dev.sluice.text.Escapes;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Seals records and appends them to the journal's files.
 *
 * <p>One lock covers numbering, sealing and the write call, so the order on disk is the order of
 * the chain, and a record is with the operating system when {@link #append} returns. The chain
 * advances only after a write succeeds, so a failure leaves no gap.
 *
 * <p>{@link #sync} runs outside that lock, and stores the chain's state only after the records it
 * covers are durable. So after any crash the seal file is at or behind the journal, and a journal
 * that is behind its seal file has been cut.
 *
 * <p>Signed records follow each header, end each file, and come on a timer. Their keys are stored
 * like the chain's state: only after the records that used them are durable.
 *
 * <p>A file is never reopened: a start, a failure or outside meddling begins the next one.
 */
public final class JournalWriter implements Closeable {
  private static final Logger LOG = Logs.named("dev.sluice.audit");

  /** Larger than a header, or an idle journal would rotate for ever. */
  private static final long SMALLEST_FILE = 2048;

  private final AuditSettings settings;
  private final Clock clock;
  private final byte[] node;
  private final Timestamps timestamps = new Timestamps();
  private final DamageLog damage = new DamageLog();
  private final Object syncLock = new Object();

  /** What the writer has found, to be recorded ahead of anything else. */
  private final Deque<Event> notices = new ArrayDeque<>();

  private @Nullable DirectoryLock directoryLock;
  private @Nullable Chain chain;
  private @Nullable OpenFile file;
  private volatile @Nullable Signer signer;
  private long fileDay;

  /** The size of the file's first signed record, which must not count towards its rotation. */
  private long openingBytes;

  private boolean abandoned;
  private boolean closed;

  private Position found = Position.START;
  private volatile Position durable = Position.START;
  private long sealedSeq = -1;

  /** Touches no file. The journal is opened by the first use that succeeds in that. */
  public JournalWriter(AuditSettings settings, Clock clock) {
    this.settings = settings;
    this.clock = clock;
    JsonMembers json = new JsonMembers();
    json.text("node", settings.node());
    this.node = json.finish();
  }

  public synchronized void append(PendingRecord entry) throws IOException {
    OpenFile target = currentFile();
    write(target, chain(), entry);
  }

  public void append(Event event) throws IOException {
    append(new PendingRecord(event, clock.millis()));
  }

  public synchronized Position written() {
    return chain == null ? Position.START : new Position(chain);
  }

  /** The last record of earlier runs. */
  public synchronized Position found() {
    return found;
  }

  /** Null until the journal has been opened. */
  public synchronized @Nullable String journalId() {
    return chain == null ? null : Hex.encode(chain.journal());
  }

  /** The last record that would survive a power cut. Sinks read no further. */
  public Position durable() {
    return durable;
  }

  /** Notices a new day while idle, and a file that was changed from outside. */
  public synchronized void inspect() throws IOException {
    if (file != null && !abandoned && !file.isUntouched()) {
      String detail = file.path().getFileName() + " was changed or removed while being written";
      notice(Event.of(Damage.EVENT).detail(detail).build());
      abandoned = true;
    }
    currentFile();
    Signer current = signer;
    if (current != null && current.isDue(clock.millis())) {
      sign();
    }
  }

  /** Signs the records that are not yet. After a failure, the next file's beginning does that. */
  public synchronized void sign() throws IOException {
    Signer current = signer;
    OpenFile target = file;
    if (current == null || target == null || abandoned || !current.hasUnsigned()) {
      return;
    }
    abandoned = true;
    if (current.hasUnsavedKeys()) {
      target.sync();
      saveKeys();
    }
    current.sign(target, chain(), clock.millis());
    abandoned = false;
  }

  /** All records must be durable. */
  private void saveKeys() throws IOException {
    Signer current = signer;
    if (current != null) {
      Disk.syncDirectory(settings.directory());
      current.saveKeys(Long.MAX_VALUE);
    }
  }

  public void sync() throws IOException {
    synchronized (syncLock) {
      OpenFile target;
      Position position;
      byte[] state;
      synchronized (this) {
        if (file == null || chain == null || chain.seq() == sealedSeq) {
          return;
        }
        target = file;
        position = new Position(chain);
        state = chain.state();
      }
      try {
        syncRecords(target, position);
        SealFile.write(settings.directory(), state);
        Signer current = signer;
        if (current != null) {
          current.saveKeys(position.seq);
        }
        sealedSeq = position.seq;
      } finally {
        Arrays.fill(state, (byte) 0);
      }
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (this) {
      closed = true;
    }
    try {
      sync();
    } finally {
      release();
    }
  }

  private synchronized void release() throws IOException {
    try (DirectoryLock lock = directoryLock) {
      if (chain != null) {
        chain.erase();
      }
      Signer current = signer;
      if (current != null) {
        current.erase();
      }
      OpenFile last = file;
      file = null;
      if (last != null) {
        last.finish();
      }
    }
  }

  private void syncRecords(OpenFile target, Position position) throws IOException {
    try {
      target.sync();
    } catch (IOException e) {
      abandon();
      throw e;
    }
    if (position.file != durable.file) {
      Disk.syncDirectory(settings.directory());
    }
    durable = position;
  }

  private synchronized void abandon() {
    abandoned = true;
  }

  private OpenFile currentFile() throws IOException {
    if (closed) {
      throw new IOException("the journal is closed");
    }
    long now = clock.millis();
    OpenFile current = file;
    if (current == null || abandoned || isFull(current) || Timestamps.day(now) != fileDay) {
      current = beginFile(now);
    }
    while (!notices.isEmpty()) {
      write(current, chain(), new PendingRecord(notices.element(), now));
      notices.remove();
    }
    return current;
  }

  /** Continues the journal in the directory, or begins one. The directory must be locked. */
  private Chain chain() throws IOException {
    if (chain == null) {
      OwnFiles.tighten(settings).ifPresent(this::notice);
      Recovery recovery = Recovery.of(settings);
      recovery.events().forEach(this::notice);
      chain = recovery.chain();
      found = new Position(chain);
      durable = found;
    }
    return chain;
  }

  /** Logs what was found at once, and records it ahead of anything else. */
  public synchronized void notice(Event event) {
    notices.add(event);
    String detail = Escapes.terminal(String.valueOf(event.get(Field.DETAIL)));
    if (event.name().equals(Damage.EVENT)) {
      damage.add(event, clock.instant());
      LOG.error("Journal damage: {}", detail);
    } else {
      LOG.warn("Journal {}: {}", event.name(), detail);
    }
  }

  public List<Event> recentDamage() {
    return damage.recentAt(clock.instant());
  }

  /**
   * Writes the seal and the signing keys again if they were removed, as a crash would lose them.
   */
  public void restoreKeys() throws IOException {
    synchronized (syncLock) {
      Path directory = settings.directory();
      if (sealedSeq >= 0 && !Files.exists(directory.resolve(SealFile.NAME))) {
        sealedSeq = -1;
      }
      Signer current = signer;
      if (current != null && !SigningFiles.arePresent(directory)) {
        current.doubtSavedKeys();
        sealedSeq = -1;
      }
      sync();
    }
  }

  private void lockDirectory() throws IOException {
    DirectoryLock earlier = directoryLock;
    if (earlier == null || !earlier.isInPlace()) {
      directoryLock = DirectoryLock.acquire(settings.directory());
      if (earlier != null) {
        earlier.close();
      }
    }
  }

  private boolean isFull(OpenFile current) {
    return settings.rotateBytes() > 0
        && current.size() - openingBytes >= Math.max(settings.rotateBytes(), SMALLEST_FILE);
  }

  private OpenFile beginFile(long now) throws IOException {
    sign();
    abandoned = true;
    if (file != null) {
      file.finish();
    }
    lockDirectory();
    Chain ended = chain();
    // A runtime that an earlier release started on must go on starting. The status says so.
    if (signer == null && settings.signs() && SigningKey.isSupported()) {
      signer = Signer.open(settings.directory(), ended, node, this::notice);
    }
    saveKeys();
    Chain next = ended.copy();
    next.nextFile();
    try {
      file = createWithHeader(next, now);
    } catch (IOException e) {
      next.erase();
      throw e;
    }
    ended.erase();
    chain = next;
    fileDay = Timestamps.day(now);
    abandoned = false;
    return file;
  }

  private OpenFile createWithHeader(Chain next, long now) throws IOException {
    OpenFile created =
        new OpenFile(
            JournalFile.named(settings.directory(), next.file(), Timestamps.day(now)).path());
    Signer current = signer;
    try {
      if (current != null) {
        current.beginFile();
      }
      write(created, next, new PendingRecord(FileHeader.event(next, settings.retention()), now));
      long headerBytes = created.size();
      if (current != null) {
        current.signHeader(created, next, now);
      }
      openingBytes = created.size() - headerBytes;
      return created;
    } catch (IOException e) {
      created.discard();
      throw e;
    }
  }

  private void write(OpenFile target, Chain sealer, PendingRecord entry) throws IOException {
    Signer current = signer;
    try {
      RecordLine.write(
          line -> {
            target.append(line);
            if (current != null) {
              current.saw(sealer.seq() + 1, line);
            }
          },
          sealer,
          timestamps.format(entry.millis),
          entry.members,
          node);
    } catch (IOException e) {
      abandoned = true;
      throw e;
    }
  }
}
