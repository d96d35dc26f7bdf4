package dev.sluice.decision;

import dev.sluice.config.PolicyReader;
import dev.sluice.yaml.InvalidFile;
import java.nio.file.Path;

/** Compiles policies written in a test. */
final class Policies {
  private Policies() {}

  /** The judge of the app /app. */
  static Judge judge(String yaml) {
    try {
      return new Rulebook(PolicyReader.read("version: 1\n" + yaml, Path.of("sluice.yaml")).rules())
          .judge("/app");
    } catch (InvalidFile e) {
      throw new AssertionError(e.getMessage() + "\n" + yaml, e);
    }
  }

  static String outcome(Verdict verdict) {
    return verdict.permits() ? "allowed" : verdict.reason().label();
  }
}
