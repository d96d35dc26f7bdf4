package dev.sluice.cli.review;

import dev.sluice.cli.access.PastRequest;
import dev.sluice.cli.access.Question;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Rulebook;
import dev.sluice.event.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the recorded requests that a policy would answer differently from how they were. */
final class Replay {
  /** Requests that were alike, and would be alike now. */
  static final class Difference {
    final PastRequest request;
    final String outcome;
    final String reason;
    long count;

    private Difference(PastRequest request, Outcome outcome, String reason) {
      this.request = request;
      this.outcome = outcome.label();
      this.reason = reason;
    }
  }

  /** Those that would be refused first, and then the commonest. */
  final List<Difference> differences;

  long replayed;
  long different;

  Replay(Map<PastRequest, Long> requests, Rulebook now) {
    Map<List<Object>, Difference> alike = new LinkedHashMap<>();
    requests.forEach(
        (request, count) -> {
          replayed += count;
          Difference answer = answer(request, now.judge(request.app));
          if (!answer.outcome.equals(request.outcome)) {
            different += count;
            alike.computeIfAbsent(keyOf(answer), key -> answer).count += count;
          }
        });
    differences = new ArrayList<>(alike.values());
    differences.sort(
        Comparator.<Difference, Boolean>comparing(d -> d.reason.isEmpty())
            .thenComparingLong(d -> -d.count));
  }

  private static Difference answer(PastRequest request, @Nullable Judge judge) {
    String reason = judge == null ? "" : reasonFor(request, judge);
    if (judge == null || reason.isEmpty()) {
      return new Difference(request, Outcome.ALLOWED, "");
    }
    return new Difference(
        request, judge.app().observes() ? Outcome.WOULD_REFUSE : Outcome.REFUSED, reason);
  }

  private static String reasonFor(PastRequest request, Judge judge) {
    if (!request.isDecidedByRules()) {
      return request.reason;
    }
    for (Question question : request.questionsFor(judge)) {
      Reason reason = question.verdict().reason();
      if (reason != null) {
        return reason.label();
      }
    }
    return "";
  }

  private static List<Object> keyOf(Difference now) {
    PastRequest was = now.request;
    return Arrays.asList(
        was.app, was.user, was.subject(), was.permission(), was.outcome, now.outcome, now.reason);
  }
}
