package dev.sluice.cli.report;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.record.FileHeader;
import dev.sluice.cli.console.Progress;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.database.Comparison;
import dev.sluice.cli.trail.FleetCheck;
import dev.sluice.cli.trail.Integrity;
import dev.sluice.cli.verify.Verification;
import dev.sluice.cli.verify.Verifier;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Whether the journal's chain verifies. Not being able to tell is never shown as a yes. */
final class ChainStatus {
  private static final String AS_FAR_AS_SIGNED = "The chain verifies as far as it is signed";

  final Integrity state;
  final String headline;
  private final List<String> details;

  /** The journal's copy in PostgreSQL, which alone shows a whole directory rolled back. */
  interface Copy {
    Comparison compare(FileHeader first, LongConsumer progress) throws IOException;
  }

  private ChainStatus(Integrity state, String headline, List<String> details) {
    this.state = state;
    this.headline = headline;
    this.details = details;
  }

  static ChainStatus of(Verifier verifier, @Nullable Copy copy, PrintWriter err) {
    try (Progress progress = new Progress(err, "records verified")) {
      Verification result = verifier.reporting(progress::add).verify();
      FileHeader first = result.firstHeader();
      boolean compares = copy != null && first != null && result.intact();
      return of(
          result,
          compares ? requireNonNull(copy).compare(requireNonNull(first), progress::add) : null);
    } catch (IOException e) {
      return new ChainStatus(
          Integrity.UNVERIFIED,
          "The chain could not be verified",
          Collections.singletonList(Causes.describe(e)));
    }
  }

  static ChainStatus of(FleetCheck fleet) {
    List<String> faults = fleet.lines(false);
    if (fleet.integrity() == Integrity.BROKEN) {
      return new ChainStatus(
          Integrity.BROKEN, "The chain does not verify: do not rely on the figures below", faults);
    }
    if (fleet.integrity() == Integrity.UNVERIFIED) {
      return new ChainStatus(
          Integrity.UNVERIFIED, "The chain could not be verified for every node", faults);
    }
    if (!fleet.isWhollyChecked()) {
      return new ChainStatus(Integrity.INTACT, AS_FAR_AS_SIGNED, fleet.lines(true));
    }
    List<String> details = new ArrayList<>();
    details.add(
        "Checked: "
            + Words.count(fleet.records(), "record")
            + " in "
            + Words.count(fleet.journals.size(), "journal")
            + ". "
            + FleetCheck.LIMIT);
    return new ChainStatus(Integrity.INTACT, "The chain verifies", details);
  }

  private static ChainStatus of(Verification result, @Nullable Comparison comparison) {
    List<String> findings =
        (comparison == null ? result.findings() : comparison.findings())
            .stream().map(Object::toString).collect(Collectors.toList());
    if (!result.intact() || !findings.isEmpty()) {
      return new ChainStatus(
          Integrity.BROKEN,
          "The chain does not verify: do not rely on the figures below",
          findings);
    }
    String detail =
        "The seals of "
            + Words.count(result.records(), "record")
            + ", numbers "
            + Words.number(result.firstSeq())
            + " to "
            + Words.number(result.lastSeq())
            + ", match the key, and none between them is missing.";
    String copy =
        comparison == null
            ? "No second copy was compared, so a whole directory restored to an earlier state would not show."
            : "The copy in PostgreSQL has "
                + Words.number(comparison.matching())
                + " of them unchanged, and no others.";
    return new ChainStatus(Integrity.INTACT, "The chain verifies", Arrays.asList(detail, copy));
  }

  boolean isIntact() {
    return state == Integrity.INTACT;
  }

  /** Signatures leave out the newest records, and any from before they began. */
  boolean coversEveryRecord() {
    return isIntact() && !headline.equals(AS_FAR_AS_SIGNED);
  }

  /** Green would be read as "all is well", so a sound record of an open door is grey. */
  Html draw(boolean allIsWell) {
    String color = state == Integrity.BROKEN ? "bad" : "doubtful";
    if (isIntact()) {
      color = allIsWell && coversEveryRecord() ? "good" : "plain";
    }
    Html html =
        new Html().add("<div id=chain class='banner {}'><strong>{}</strong>", color, headline);
    details.forEach(detail -> html.add("<p>{}</p>", detail));
    return html.add("</div>");
  }
}
