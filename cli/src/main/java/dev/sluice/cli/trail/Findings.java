package dev.sluice.cli.trail;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.verify.Finding;
import dev.sluice.cli.verify.Verification;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;

/** Prints the signs of tampering that a verification found, in the same way for each kind. */
public final class Findings {
  private Findings() {}

  /** Each finding, and then the verdict. */
  public static void print(PrintWriter out, List<Finding> findings) {
    findings.forEach(out::println);
    boolean more = findings.size() >= Verification.MOST_FINDINGS;
    out.println("TAMPERED: " + (more ? "at least " : "") + findings.size() + " finding(s)");
  }

  /** Writes the field {@code findings}. */
  public static void writeJson(JsonGenerator json, List<Finding> findings) throws IOException {
    JsonOption.writeObjects(
        json,
        "findings",
        findings,
        finding -> {
          json.writeStringField("file", finding.file());
          json.writeNumberField("line", finding.line());
          json.writeNumberField("seq", finding.seq());
          json.writeStringField("message", finding.message());
        });
  }
}
