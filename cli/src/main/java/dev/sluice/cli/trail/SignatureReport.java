package dev.sluice.cli.trail;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.verify.Coverage;
import dev.sluice.cli.verify.Finding;
import dev.sluice.text.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a journal's signed records prove, for people and for programs. */
public final class SignatureReport {
  private final @Nullable Coverage coverage;
  private final List<Finding> findings;

  SignatureReport(Coverage coverage) {
    this.coverage = coverage;
    this.findings = new ArrayList<>(coverage.findings());
  }

  /** For a journal in which nothing could be checked. */
  SignatureReport(Finding finding) {
    this.coverage = null;
    this.findings = new ArrayList<>(Collections.singleton(finding));
  }

  SignatureReport with(List<Finding> more) {
    findings.addAll(more);
    return this;
  }

  public List<Finding> findings() {
    return Collections.unmodifiableList(findings);
  }

  /** Whether nothing was found, but files without signatures could have been stripped of them. */
  boolean isUndecided() {
    return findings.isEmpty() && coverage != null && coverage.endsUnsigned();
  }

  String journal() {
    return coverage == null ? "" : coverage.journal();
  }

  /**
   * Which records are covered and which are not. Empty after a finding, which puts all in doubt.
   */
  public List<String> describe() {
    List<String> lines = new ArrayList<>();
    if (coverage == null || !findings.isEmpty()) {
      return lines;
    }
    long first = coverage.ranges().get(0).first;
    if (first > 1) {
      lines.add(
          (coverage.isHeadAccountedFor()
                  ? "Removed by retention: "
                  : "Missing, and no signature says why: ")
              + Finding.records(1, first - 1));
    }
    coverage
        .ranges()
        .forEach(
            range -> lines.add(words(range) + ": " + Finding.records(range.first, range.last)));
    AuditRecord last = coverage.lastSigned();
    lines.add("The last signature is record " + last.seq() + ", of " + last.timeText() + ".");
    lines.add(
        coverage.receivedMatched() > 0
            ? "The journal holds signed record "
                + coverage.receivedMatched()
                + " as it arrived elsewhere."
            : "To detect the removal of later records, give a signed record that was received elsewhere (--signed-record).");
    return lines;
  }

  void print(Terminal out) {
    if (coverage == null || !findings.isEmpty()) {
      Finding.printAll(out, findings);
    } else {
      out.println(
          (isUndecided()
                  ? "not verified to its end: journal "
                  : "intact as far as signed: journal ")
              + journal()
              + " of node "
              + coverage.lastSigned().node());
      describe().forEach(out::println);
    }
  }

  Json toJson() {
    Json json = new Json().put("intact", findings.isEmpty() && !isUndecided());
    if (coverage != null) {
      boolean headAccountedFor =
          coverage.isHeadAccountedFor()
              || coverage.ranges().isEmpty()
              || coverage.ranges().get(0).first == 1;
      json.put("journal", coverage.journal())
          .put("node", coverage.lastSigned().node())
          .put("lastSigned", coverage.lastSigned().seq())
          .put("headAccountedFor", headAccountedFor)
          .put("matchedElsewhere", coverage.receivedMatched())
          .put("ranges", coverage.ranges(), SignatureReport::jsonOf);
    }
    return json.put("findings", findings, Finding::toJson);
  }

  private static Json jsonOf(Coverage.Range range) {
    return new Json()
        .put("state", range.state.label())
        .put("first", range.first)
        .put("last", range.last)
        .put("writtenUnsigned", range.writtenUnsigned);
  }

  private static String words(Coverage.Range range) {
    if (range.writtenUnsigned && range.state != Coverage.State.UNCHECKABLE) {
      return (range.state == Coverage.State.COVERED_LATE
              ? "Covered only since signing resumed"
              : "Not covered")
          + ", written by a release that does not sign or with signing off";
    }
    switch (range.state) {
      case COVERED:
        return "Covered";
      case COVERED_LATE:
        return "Covered, but signed only after a crash or an outage";
      case BEFORE_SIGNING:
        return "Not covered, from before the signatures began";
      case UNCHECKABLE:
        return "Not covered, since they were signed together with removed records";
      case NOT_YET_COVERED:
        return "Not yet covered";
      default:
        return "Not as signed";
    }
  }
}
