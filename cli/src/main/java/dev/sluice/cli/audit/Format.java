package dev.sluice.cli.audit;

import dev.sluice.audit.record.AuditRecord;
import java.io.IOException;
import java.io.PrintWriter;

/** A way to print records, one to a line. */
interface Format {
  default void begin(PrintWriter out) throws IOException {}

  void print(AuditRecord record, PrintWriter out) throws IOException;
}
