package dev.sluice.cli.verify;

import dev.sluice.text.Escapes;
import dev.sluice.text.Json;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** One sign of tampering, and where it is. */
public final class Finding {
  /** A file's name within the directory, or where else the sign was found. */
  public final String file;

  /** Counts from 1; 0 when no line is to blame. */
  public final long line;

  /** The first record concerned; 0 when that is not known. */
  public final long seq;

  public final String message;

  public Finding(String file, long line, long seq, String message) {
    this.file = file;
    this.line = line;
    this.seq = seq;
    this.message = message;
  }

  /** Of a file in a journal's directory that is named like one of its files. */
  public static Finding ofStranger(Path file) {
    return new Finding(
        String.valueOf(file.getFileName()),
        0,
        0,
        "Sluice did not write this file, or it was renamed");
  }

  /** Each finding, and then the verdict. */
  public static void printAll(PrintWriter out, List<Finding> findings) {
    findings.forEach(out::println);
    boolean more = findings.size() >= Verification.MOST_FINDINGS;
    out.println("TAMPERED: " + (more ? "at least " : "") + findings.size() + " finding(s)");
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
