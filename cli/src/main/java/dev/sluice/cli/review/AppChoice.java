package dev.sluice.cli.review;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.text.Spelling;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the app that a user means. */
final class AppChoice {
  private AppChoice() {}

  /** The context path may also be left out when just one app takes tokens. */
  static Judge forToken(Rulebook rulebook, @Nullable String contextPath) throws CannotRun {
    List<Judge> taking =
        rulebook.judges().stream()
            .filter(each -> each.app().identity().token() != null)
            .collect(Collectors.toList());
    return contextPath == null && taking.size() == 1 ? taking.get(0) : judge(rulebook, contextPath);
  }

  /** The context path may be left out when the policy has one app. */
  static Judge judge(Rulebook rulebook, @Nullable String contextPath) throws CannotRun {
    List<String> known =
        rulebook.judges().stream().map(j -> j.app().contextPath()).collect(Collectors.toList());
    Judge named = contextPath == null ? null : rulebook.judge(contextPath);
    if (named != null
        ? named.app().onlyApproves()
        : known.isEmpty() && !rulebook.rules().apps().isEmpty()) {
      throw new CannotRun(
          "with only \"approved\", anyone may run whatever is in an app's list, and no rule applies; sluice status shows what differs");
    }
    if (known.isEmpty()) {
      throw new CannotRun("the policy lists no app");
    }
    String listing = "the policy's apps are " + String.join(", ", known);
    if (contextPath == null && known.size() > 1) {
      throw new CannotRun("say which app is meant; " + listing);
    }
    String wanted = contextPath == null ? known.get(0) : contextPath.replaceFirst("(?<=.)/$", "");
    Judge judge = rulebook.judge(wanted);
    if (judge == null) {
      String meant = Spelling.nearest(wanted, known);
      throw new CannotRun(
          "no app \""
              + wanted
              + "\"; "
              + (meant == null ? listing : "did you mean " + meant + "?"));
    }
    return judge;
  }
}
