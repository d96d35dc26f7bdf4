package dev.sluice.cli.verify;

import dev.sluice.text.Escapes;
import dev.sluice.text.Json;

/** One sign of tampering, and where it is. */
public final class Finding {
  private final String file;
  private final long line;
  private final long seq;
  private final String message;

  public Finding(String file, long line, long seq, String message) {
    this.file = file;
    this.line = line;
    this.seq = seq;
    this.message = message;
  }

  /** A file's name within the directory, or where else the sign was found. */
  public String file() {
    return file;
  }

  /** Counts from 1; 0 when no line is to blame. */
  public long line() {
    return line;
  }

  /** The first record concerned; 0 when that is not known. */
  public long seq() {
    return seq;
  }

  public String message() {
    return message;
  }

  public Json toJson() {
    return new Json().put("file", file).put("line", line).put("seq", seq).put("message", message);
  }

  /** Safe to print. */
  @Override
  public String toString() {
    return Escapes.terminal(file + (line > 0 ? ":" + line : "") + ": " + message);
  }

  /** For messages: "record 5", or "records 5 to 9". */
  public static String records(long first, long last) {
    return first == last ? "record " + first : "records " + first + " to " + last;
  }

  /** For messages: the database has another journal from the same node and directory. */
  public static String replacedJournal(String other) {
    return "this node also kept journal "
        + other
        + " in this directory, so the directory was emptied or replaced; if that was intended, pass --known-journal "
        + other;
  }
}
