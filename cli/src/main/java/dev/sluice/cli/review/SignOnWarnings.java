package dev.sluice.cli.review;

import dev.sluice.cli.access.DeadRole;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.keys.KeyReader;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.KeySource;
import dev.sluice.policy.Rules;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds rules on roles that nobody can hold, and limits by network that do not hold. */
final class SignOnWarnings {
  private SignOnWarnings() {}

  static void find(Rulebook rulebook, Consumer<Warning> warnings) {
    for (DeadRole dead : DeadRole.in(rulebook.rules())) {
      if (dead.isDeadEverywhere()) {
        warnings.accept(
            new Warning(
                Warning.Kind.DEAD_ROLE,
                dead.line,
                dead.describe(dead.apps) + "; " + DeadRole.REMEDY));
      }
    }
    rulebook.judges().forEach(judge -> checkOpenPaths(judge, warnings));
  }

  /** A URL is not tried, since a policy is checked where the issuer may be out of reach. */
  static List<Warning> aboutKeyFiles(Rules rules) {
    List<Warning> warnings = new ArrayList<>();
    for (KeySource source : rules.keySources()) {
      String why = source.file() == null ? null : flawOf(source);
      if (why != null) {
        warnings.add(
            new Warning(
                Warning.Kind.NO_KEYS, source.line(), "no token can be checked with " + why));
      }
    }
    return warnings;
  }

  private static @Nullable String flawOf(KeySource source) {
    try {
      String flaw = KeyReader.read(source).flaw();
      return flaw == null ? null : source + ": " + flaw;
    } catch (IOException e) {
      return Causes.describe(e);
    }
  }

  /** An open URL path is no name, so no folder's rule reaches it. */
  private static void checkOpenPaths(Judge judge, Consumer<Warning> warnings) {
    App app = judge.app();
    String prefix = app.conventions().path();
    if (prefix == null || app.conventions().opensPrograms()) {
      return;
    }
    for (String open : app.conventions().open()) {
      if (Names.isWithin(open, prefix, false) && !open.equals(prefix)) {
        String name = prefix.equals("/") ? open : open.substring(prefix.length());
        if (judge.networks().limitFolderOf(name)) {
          String message =
              open
                  + " is open, so the \"from\" of its folder does not bind it; take it out of open, or put from on the app";
          warnings.accept(new Warning(Warning.Kind.NO_EFFECT, app.line(), message));
        }
      }
    }
  }
}
