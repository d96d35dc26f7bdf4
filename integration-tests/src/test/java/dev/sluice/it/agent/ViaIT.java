package dev.sluice.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** A trusted program's name, added to a request for some other page, opens no resource. */
@ResourceLock(Estate.LOCK)
class ViaIT {
  private final Estate estate = Estate.on(Flavor.TOMCAT_9);

  @AfterEach
  void restorePolicy() {
    estate.server.changePolicy(estate.policy);
  }

  @Test
  void aNameCountsOnlyOnThePathsWhereProgramsRun() {
    requireVia("[/app/use/run]");
    estate.assertRefusedByDatabase(Estate.call(Estate.TRUSTED, "connect", null));
    estate.assertWrites(
        Call.get("/app/use/run?report=" + Estate.TRUSTED).header("X-Do", "connect"));
    estate.assertRefusedByDatabase(
        Call.get("/app/use/run?report=" + Estate.UNTRUSTED).header("X-Do", "connect"));
  }

  @Test
  void aNameCountsOnlyOnceAnEntryPointWasCalledWithIt() {
    requireVia("entrypoints");
    estate.assertRefusedByDatabase(Estate.call(Estate.TRUSTED, "connect", null));
    Call runs = Estate.call(null, "run-then-connect", Estate.TRUSTED);
    estate.send(runs).assertRan(Estate.TRUSTED);
    assertThat(estate.rowsOf(runs)).isEqualTo(1);
    estate.assertRefusedByDatabase(
        Estate.call(Estate.TRUSTED, "run-then-connect", Estate.UNTRUSTED));
  }

  private void requireVia(String via) {
    estate.server.changePolicy(estate.policy.replace("paths: [", "via: " + via + ", paths: ["));
  }
}
