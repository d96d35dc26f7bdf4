package dev.sluice.cli.trail;

import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.verify.Finding;
import dev.sluice.cli.verify.Verification;
import java.util.List;

/** Prints the signs of tampering that a verification found, in the same way for each kind. */
public final class Findings {
  private Findings() {}

  /** Each finding, and then the verdict. */
  public static void print(Terminal out, List<Finding> findings) {
    findings.forEach(out::println);
    boolean more = findings.size() >= Verification.MOST_FINDINGS;
    out.println("TAMPERED: " + (more ? "at least " : "") + findings.size() + " finding(s)");
  }
}
