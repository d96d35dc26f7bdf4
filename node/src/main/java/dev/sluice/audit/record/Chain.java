package dev.sluice.audit.record;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.SecretKey;

/**
 * A place in the keyed chain, with the keys that seal what follows it.
 *
 * <p>The guarantee: whoever learns a chain's whole state can seal later records, but can neither
 * seal an earlier one nor produce the state of an earlier place. Each record has a key of its own,
 * hashed from the one before, which is then overwritten. Each file starts from a key of its own, so
 * that a verifier can begin at any file. Not thread-safe.
 */
public final class Chain {
  public static final int BYTES = 32;
  public static final int JOURNAL_ID_BYTES = 16;
  public static final int STATE_BYTES = JOURNAL_ID_BYTES + 2 * Long.BYTES + 3 * BYTES;

  private static final String HMAC = "HmacSHA256";
  private static final byte[] JOURNAL_LABEL = "sluice journal".getBytes(US_ASCII);
  private static final byte[] END_OF_FILE = "end of file".getBytes(US_ASCII);
  private static final byte NEXT_FILE = 1;
  private static final byte FIRST_RECORD = 2;
  private static final byte NEXT_RECORD = 3;

  private final byte[] journal = new byte[JOURNAL_ID_BYTES];
  private final byte[] link = new byte[BYTES];
  private final byte[] recordKey = new byte[BYTES];
  private final byte[] nextFileKey = new byte[BYTES];
  private final Mac hmac;
  private final MessageDigest sha256;
  private long file;
  private long seq;

  private Chain() {
    try {
      hmac = Mac.getInstance(HMAC);
      sha256 = MessageDigest.getInstance("SHA-256");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** The place before a journal's first file. */
  public static Chain begin(byte[] rootKey, byte[] journal) {
    Chain chain = new Chain();
    System.arraycopy(journal, 0, chain.journal, 0, JOURNAL_ID_BYTES);
    chain.useKey(rootKey);
    chain.hmac.update(JOURNAL_LABEL);
    moveInto(chain.nextFileKey, chain.hmac.doFinal(journal));
    chain.useKey(chain.recordKey);
    return chain;
  }

  public static Chain fromState(ByteBuffer state) {
    Chain chain = new Chain();
    state.get(chain.journal);
    chain.file = state.getLong();
    chain.seq = state.getLong();
    state.get(chain.link).get(chain.recordKey).get(chain.nextFileKey);
    chain.useKey(chain.recordKey);
    return chain;
  }

  /** Holds keys, so the caller overwrites it after use. */
  public byte[] state() {
    return ByteBuffer.allocate(STATE_BYTES)
        .put(journal)
        .putLong(file)
        .putLong(seq)
        .put(link)
        .put(recordKey)
        .put(nextFileKey)
        .array();
  }

  public Chain copy() {
    byte[] state = state();
    Chain copy = fromState(ByteBuffer.wrap(state));
    Arrays.fill(state, (byte) 0);
    return copy;
  }

  public byte[] journal() {
    return journal.clone();
  }

  public long file() {
    return file;
  }

  /** The number of the last record sealed. */
  public long seq() {
    return seq;
  }

  public byte[] link() {
    return link.clone();
  }

  /** The seal of the next record, if these are its bytes. */
  public byte[] mac(byte[] bytes, int offset, int length) {
    hmac.update(link);
    hmac.update(bytes, offset, length);
    return hmac.doFinal();
  }

  /** Passes a record that has this seal, and forgets its key. */
  public void advance(byte[] mac) {
    moveInto(recordKey, hash(NEXT_RECORD, recordKey));
    useKey(recordKey);
    resume(seq + 1, mac);
  }

  /**
   * The link from this file to the next. It takes the key of the record that would have come next,
   * so a file can be ended only where it really ends.
   */
  public byte[] endOfFile() {
    return mac(END_OF_FILE, 0, END_OF_FILE.length);
  }

  public void nextFile() {
    resume(seq, endOfFile());
    moveInto(recordKey, hash(FIRST_RECORD, nextFileKey));
    moveInto(nextFileKey, hash(NEXT_FILE, nextFileKey));
    useKey(recordKey);
    file++;
  }

  /** Takes the number and seal of the record before on trust. The keys do not move. */
  public void resume(long seq, byte[] link) {
    this.seq = seq;
    System.arraycopy(link, 0, this.link, 0, BYTES);
  }

  public boolean isAt(Chain other) {
    return seq == other.seq && file == other.file && MessageDigest.isEqual(state(), other.state());
  }

  public boolean leadsToSameFileAs(Chain other) {
    return MessageDigest.isEqual(nextFileKey, other.nextFileKey);
  }

  public void erase() {
    Arrays.fill(recordKey, (byte) 0);
    Arrays.fill(nextFileKey, (byte) 0);
    useKey(recordKey);
  }

  private byte[] hash(byte label, byte[] key) {
    sha256.update(label);
    return sha256.digest(key);
  }

  private void useKey(byte[] key) {
    try {
      hmac.init(new LentKey(key));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("HMAC takes any key", e);
    }
  }

  private static void moveInto(byte[] key, byte[] value) {
    System.arraycopy(value, 0, key, 0, BYTES);
    Arrays.fill(value, (byte) 0);
  }

  /**
   * SecretKeySpec would leave a copy on the heap. The JDK's HMAC overwrites the one it asks for.
   */
  private static final class LentKey implements SecretKey {
    private final byte[] key;

    LentKey(byte[] key) {
      this.key = key;
    }

    @Override
    public String getAlgorithm() {
      return HMAC;
    }

    @Override
    public String getFormat() {
      return "RAW";
    }

    @Override
    public byte[] getEncoded() {
      return key.clone();
    }
  }
}
