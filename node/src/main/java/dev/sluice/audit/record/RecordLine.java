package dev.sluice.audit.record;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The fixed frame of a record's line, which lets a verifier work without parsing JSON:
 *
 * <pre>{"v":1,"seq":N,"time":"T","event":"E",...,"mac":"M"}</pre>
 *
 * The seal covers every byte before {@code ,"mac"}, and the rest has only one spelling.
 */
public final class RecordLine {
  private static final String START = "{\"v\":1,\"seq\":";
  private static final String BEFORE_TIME = ",\"time\":\"";
  private static final byte[] START_BYTES = START.getBytes(US_ASCII);
  private static final byte[] BEFORE_MAC = ",\"mac\":\"".getBytes(US_ASCII);
  private static final byte[] END = "\"}".getBytes(US_ASCII);
  private static final int TRAILER = BEFORE_MAC.length + 2 * Chain.BYTES + END.length;
  private static final int MOST_DIGITS = 18;

  public final long seq;
  public final byte[] mac;

  private final byte[] bytes;
  private final int start;
  private final int afterSeq;
  private final int trailer;

  private RecordLine(long seq, byte[] mac, byte[] bytes, int start, int afterSeq, int trailer) {
    this.seq = seq;
    this.mac = mac;
    this.bytes = bytes;
    this.start = start;
    this.afterSeq = afterSeq;
    this.trailer = trailer;
  }

  /** Where a sealed line goes. */
  public interface Output {
    void append(byte[] line) throws IOException;
  }

  /** Writes the chain's next record, and advances the chain only if that succeeds. */
  public static void write(Output file, Chain chain, String time, byte[] members, byte[] node)
      throws IOException {
    byte[] head = head(chain.seq() + 1, time);
    int sealed = head.length + members.length + node.length;
    ByteBuffer line = ByteBuffer.allocate(sealed + TRAILER + 1).put(head).put(members).put(node);
    byte[] mac = chain.mac(line.array(), 0, sealed);
    byte[] digits = new byte[2 * Chain.BYTES];
    Hex.encode(mac, digits, 0);
    file.append(line.put(BEFORE_MAC).put(digits).put(END).put((byte) '\n').array());
    chain.advance(mac);
  }

  /** What comes before a record's members. */
  public static byte[] head(long seq, String time) {
    return (START + seq + BEFORE_TIME + time + '"').getBytes(US_ASCII);
  }

  /** A view of a line without its line feed, or null if it is not framed as a record. */
  public static @Nullable RecordLine parse(byte[] bytes, int start, int end) {
    int trailer = end - TRAILER;
    int digits = start + START_BYTES.length;
    if (trailer <= digits
        || !has(bytes, start, START_BYTES)
        || !has(bytes, trailer, BEFORE_MAC)
        || !has(bytes, end - END.length, END)) {
      return null;
    }
    long seq = 0;
    int at = digits;
    for (; at < digits + MOST_DIGITS && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
      seq = seq * 10 + (bytes[at] - '0');
    }
    byte[] mac = Hex.decode(bytes, trailer + BEFORE_MAC.length, Chain.BYTES);
    return seq == 0 || mac == null ? null : new RecordLine(seq, mac, bytes, start, at, trailer);
  }

  /** What to pass to {@link #isEvent}. */
  public static byte[] eventMark(String event) {
    return ("\",\"event\":\"" + event + '"').getBytes(US_ASCII);
  }

  public boolean isEvent(byte[] mark) {
    int at = afterSeq + BEFORE_TIME.length() + Timestamps.LENGTH;
    return at + mark.length <= trailer && has(bytes, at, mark);
  }

  /** The seal that this line would have as the chain's next record. */
  public byte[] macIn(Chain chain) {
    return chain.mac(bytes, start, trailer - start);
  }

  public boolean isNextIn(Chain chain) {
    return seq == chain.seq() + 1 && Arrays.equals(mac, macIn(chain));
  }

  public void addTo(Span span) {
    span.add(seq, bytes, start, trailer + TRAILER - start);
  }

  /** Null if what is inside the frame is not a record. */
  public @Nullable AuditRecord toRecord() {
    return RecordParser.parse(bytes, start, trailer + TRAILER - start);
  }

  private static boolean has(byte[] bytes, int at, byte[] expected) {
    for (int i = 0; i < expected.length; i++) {
      if (bytes[at + i] != expected[i]) {
        return false;
      }
    }
    return true;
  }
}
