package dev.sluice.cli.install;

import dev.sluice.cli.access.UnknownLogins;
import dev.sluice.cli.status.Diagnosis;
import dev.sluice.config.NodeSettings;
import dev.sluice.ldap.Changes;
import dev.sluice.ldap.Copy;
import dev.sluice.ldap.CopyStore;
import dev.sluice.ldap.LdapFailure;
import dev.sluice.ldap.LdapQuery;
import dev.sluice.ldap.LdapSettings;
import dev.sluice.policy.Policy;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** Checks that the next start could read the directory, and that it has the policy's people. */
final class DirectoryChecks {
  private static final String CHECK = "ldap";
  private static final String REMEDY = "sluice ldap check";

  private final Policy policy;
  private final Diagnosis diagnosis;

  DirectoryChecks(Policy policy, Diagnosis diagnosis) {
    this.policy = policy;
    this.diagnosis = diagnosis;
  }

  void check(boolean running) {
    LdapSettings settings = NodeSettings.of(policy).ldap();
    if (settings == null) {
      return;
    }
    Copy own = nodesCopy();
    // A running node reports on its own reads.
    Copy copy = running ? own : read(new LdapQuery(settings, policy.rules()), own);
    if (copy != null) {
      new PolicyChecks(diagnosis, false).checkTypos(UnknownLogins.in(policy, copy.directory()));
    }
  }

  private @Nullable Copy nodesCopy() {
    try {
      return new CopyStore(NodeSettings.of(policy).audit().directory()).current();
    } catch (IOException e) {
      diagnosis.note(CHECK, Causes.describe(e), REMEDY);
      return null;
    }
  }

  private @Nullable Copy read(LdapQuery query, @Nullable Copy own) {
    try {
      LdapQuery.Reading reading = query.read(null, Clock.systemUTC());
      reading.requireGroupsOf(own);
      String loss = own == null ? null : new Changes(own, reading.copy, query.groups()).sharpLoss();
      if (loss != null) {
        diagnosis.problem(CHECK, "the directory's next copy would be held back: " + loss, REMEDY);
      } else if (!reading.doubts().isEmpty()) {
        diagnosis.problem(CHECK, "someone may escape a deny: " + reading.doubts().get(0), REMEDY);
      } else {
        diagnosis.ok(CHECK, reading.server + " answers with " + reading.copy);
      }
      return reading.copy;
    } catch (LdapFailure e) {
      diagnosis.problem(CHECK, "the directory cannot be read: " + e.getMessage(), REMEDY);
      return own;
    }
  }
}
