package dev.sluice.cli.audit;

import dev.sluice.audit.record.FileHeader;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.database.Comparison;
import dev.sluice.cli.verify.Finding;
import dev.sluice.cli.verify.Verification;
import dev.sluice.text.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outcome of {@code audit verify}, for people and for programs. */
final class VerifyReport {
  private final Verification local;
  private final @Nullable Comparison comparison;
  private final List<Finding> findings = new ArrayList<>();

  VerifyReport(Verification local, @Nullable Comparison comparison) {
    this.local = local;
    this.comparison = comparison;
    findings.addAll(local.findings());
    if (comparison != null) {
      findings.addAll(comparison.findings());
    }
  }

  boolean intact() {
    return findings.isEmpty();
  }

  void print(Terminal out) {
    FileHeader first = local.firstHeader();
    if (!intact() || first == null) {
      Finding.printAll(out, findings);
      return;
    }
    out.println(
        "intact: "
            + Finding.records(local.firstSeq(), local.lastSeq())
            + " in "
            + local.files()
            + " file(s)");
    out.println(
        "Journal "
            + first.journal()
            + " of node "
            + first.record().node()
            + ", from "
            + first.record().time());
    if (local.firstSeq() > 1) {
      out.println("Retention removed " + Finding.records(1, local.firstSeq() - 1) + ".");
    }
    if (local.tornTail()) {
      out.println(
          "The last line is unfinished: it is being written, or the next start recovers it.");
    }
    if (comparison != null) {
      out.println(
          "The database has "
              + comparison.matching()
              + " of them unchanged, and "
              + comparison.notYetCopied()
              + " are yet to be copied.");
    }
  }

  Json toJson() {
    Json json = new Json().put("intact", intact());
    FileHeader first = local.firstHeader();
    if (first != null) {
      json.put("journal", first.journal()).put("node", first.record().node());
    }
    json.put("files", local.files())
        .put("records", local.records())
        .put("first", local.firstSeq())
        .put("last", local.lastSeq())
        .put("tornTail", local.tornTail());
    if (comparison != null) {
      json.put(
          "database",
          new Json()
              .put("matching", comparison.matching())
              .put("notYetCopied", comparison.notYetCopied()));
    }
    return json.put("findings", findings, Finding::toJson);
  }
}
