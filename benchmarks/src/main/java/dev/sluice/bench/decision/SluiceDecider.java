package dev.sluice.bench.decision;

import static java.util.Objects.requireNonNull;

import dev.sluice.bench.site.Site;
import dev.sluice.config.PolicyReader;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.name.FoundIn;
import dev.sluice.policy.Permission;
import dev.sluice.yaml.InvalidFile;
import java.nio.file.Path;

/** The only contender that also checks the name, the roots and look-alike spellings. */
final class SluiceDecider implements Decider {
  private final Judge judge;

  SluiceDecider(String policy) throws InvalidFile {
    Rulebook rulebook = new Rulebook(PolicyReader.read(policy, Path.of("sluice.yaml")).rules());
    judge = requireNonNull(rulebook.judge(Site.CONTEXT));
  }

  @Override
  public boolean permits(String user, String program) {
    return judge.decide(Identity.of(user), program, FoundIn.PARAMETER, Permission.READ).permits();
  }
}
