package dev.sluice.audit.journal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.sluice.audit.record.Chain;
import dev.sluice.audit.record.Hex;
import dev.sluice.audit.record.SigningKey;
import dev.sluice.audit.record.VerifyingKey;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The private keys that sign from here on.
 *
 * <p>A signed record names the next key, so that key must be on disk before the record is written,
 * and the record must be on disk before its own key is erased there. Hence the disk holds two keys,
 * and each signature is followed by a {@link #save} before the next can be made.
 */
final class SigningState {
  private static final int ROOM_FOR_KEY = 1024;

  final String journal;
  final VerifyingKey root;
  private final SigningFiles files;
  private KeyTree tree;
  private SigningKey current;
  private @Nullable SigningKey next;

  /**
   * The last signed record and its file; at first, the last record and file before signing began.
   */
  private long seq;

  private long file;
  private volatile boolean unsaved = true;

  private SigningState(
      SigningFiles files, String journal, VerifyingKey root, KeyTree tree, SigningKey current) {
    this.files = files;
    this.journal = journal;
    this.root = root;
    this.tree = tree;
    this.current = current;
  }

  /** New keys, for the files after this place. */
  static SigningState begin(SigningFiles files, Chain chain) throws IOException {
    SigningKey root = SigningKey.generate();
    SigningState state =
        new SigningState(
            files,
            Hex.encode(chain.journal()),
            root.publicKey(),
            KeyTree.rootedAt(chain.file() + 1, root),
            SigningKey.generate());
    state.seq = chain.seq();
    state.file = chain.file();
    return state;
  }

  /** Null if there is none. */
  static @Nullable SigningState read(SigningFiles files) throws IOException {
    byte[] bytes = files.read();
    if (bytes == null) {
      return null;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    List<KeyTree.Branch> branches = new ArrayList<>();
    SigningState state =
        new SigningState(
            files, text(in), new VerifyingKey(text(in)), new KeyTree(branches), key(in));
    state.next = key(in);
    state.seq = in.getLong();
    state.file = in.getLong();
    while (in.hasRemaining()) {
      branches.add(new KeyTree.Branch(in.getLong(), in.getLong(), key(in), text(in)));
    }
    Arrays.fill(bytes, (byte) 0);
    return state;
  }

  synchronized long seq() {
    return seq;
  }

  synchronized long file() {
    return file;
  }

  synchronized KeyTree tree() {
    return tree;
  }

  synchronized SigningKey current() {
    return current;
  }

  /** Null between a signature and the save that follows it. */
  synchronized @Nullable SigningKey next() {
    return next;
  }

  void doubtSaved() {
    unsaved = true;
  }

  boolean isUnsaved() {
    return unsaved;
  }

  /** Passes a signed record, and forgets the keys that made it. */
  synchronized void advance(long seq, long file, KeyTree.@Nullable Step step) {
    current.erase();
    current = requireNonNull(next);
    next = null;
    if (step != null) {
      step.spent.forEach(branch -> branch.key.erase());
      tree = step.tree;
    }
    this.seq = seq;
    this.file = file;
    unsaved = true;
  }

  /** Does nothing unless the last signed record is among those that are durable. */
  synchronized void save(long durableSeq) throws IOException {
    if (!unsaved || seq > durableSeq) {
      return;
    }
    SigningKey following = next != null ? next : SigningKey.generate();
    next = following;
    ByteBuffer out =
        ByteBuffer.allocate(
            3 * ROOM_FOR_KEY
                + tree.branches.stream()
                    .mapToInt(branch -> ROOM_FOR_KEY + branch.path.length())
                    .sum());
    put(out, journal);
    put(out, root.toString());
    put(out, current);
    put(out, following);
    out.putLong(seq).putLong(file);
    for (KeyTree.Branch branch : tree.branches) {
      put(out.putLong(branch.first).putLong(branch.last), branch.key);
      put(out, branch.path);
    }
    try {
      files.write(out.array(), out.position());
    } finally {
      Arrays.fill(out.array(), (byte) 0);
    }
    unsaved = false;
  }

  synchronized void erase() {
    unsaved = false;
    current.erase();
    if (next != null) {
      next.erase();
    }
    tree.branches.forEach(branch -> branch.key.erase());
  }

  private static void put(ByteBuffer out, SigningKey key) {
    put(out.putInt(key.secret().length).put(key.secret()), key.publicKey().toString());
  }

  private static void put(ByteBuffer out, String text) {
    out.putInt(text.length()).put(text.getBytes(US_ASCII));
  }

  private static SigningKey key(ByteBuffer in) {
    return new SigningKey(bytes(in), new VerifyingKey(text(in)));
  }

  private static String text(ByteBuffer in) {
    return new String(bytes(in), US_ASCII);
  }

  private static byte[] bytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }
}
