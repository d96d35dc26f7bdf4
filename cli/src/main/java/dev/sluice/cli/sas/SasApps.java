package dev.sluice.cli.sas;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.policy.App;
import dev.sluice.policy.Policy;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses the applications of a policy whose roots are folders in SAS. */
final class SasApps {
  private SasApps() {}

  /** The named one; or else those with a SAS profile, or the only one there is. */
  static List<App> choose(Policy policy, @Nullable String context) throws CannotRun {
    List<App> all = policy.rules().apps();
    Predicate<App> wanted =
        context == null
            ? app -> all.size() == 1 || app.conventions().dialectName().equals("sas")
            : app -> app.contextPath().equals(context);
    List<App> chosen = all.stream().filter(wanted).collect(Collectors.toList());
    if (chosen.isEmpty()) {
      throw new CannotRun(
          (context == null ? "no app has a SAS profile" : "the policy has no app " + context)
              + "; give --app with one of "
              + all.stream().map(App::contextPath).collect(Collectors.toList()));
    }
    return chosen;
  }

  static List<String> rootsOf(List<App> apps) {
    return apps.stream()
        .flatMap(app -> app.roots().stream())
        .distinct()
        .collect(Collectors.toList());
  }
}
