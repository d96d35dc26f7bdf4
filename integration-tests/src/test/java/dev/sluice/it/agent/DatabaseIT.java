package dev.sluice.it.agent;

import static dev.sluice.it.agent.Estate.TRUSTED;
import static dev.sluice.it.agent.Estate.UNTRUSTED;
import static dev.sluice.it.agent.Estate.call;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Result;
import dev.sluice.testing.Await;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Tomcat;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Only a permitted program beneath the entry's roots reaches a protected database. */
@ResourceLock(Estate.LOCK)
class DatabaseIT {
  @OnEveryEstate
  void everyWayToWriteIsKeptForTrustedPrograms(Estate estate) {
    for (String way :
        List.of("connect", "early", "prepared-early", "batch", "hikari", "unwrap", "copy")) {
      estate.assertWrites(call(TRUSTED, way, null));
      estate
          .assertRefusedByDatabase(call(UNTRUSTED, way, null))
          .assertRecord("program", UNTRUSTED, "resource", "database " + estate.database);
      estate.assertRefusedByDatabase(call(null, way, null));
    }
    estate.assertRefusedByDatabase(call(null, "connect-only", null));
  }

  @OnEveryEstate
  void aLargeObjectIsKeptForThemToo(Estate estate) throws SQLException {
    String count = "select count(*) from pg_largeobject_metadata";
    estate.send(call(TRUSTED, "large-object", null)).assertRan();
    estate.assertRefusedByDatabase(call(UNTRUSTED, "large-object", null));
    assertThat(TestPostgres.sql(estate.database, count)).containsExactly("1");
  }

  @OnEveryEstate
  void aTrustedNameBesideAnotherGivesNoStanding(Estate estate) {
    estate.assertRefusedByDatabase(call(TRUSTED + "&report=" + UNTRUSTED, "early", null));
  }

  @OnEveryEstate
  void anUnlistedApplicationHasNoStandingAndAListedPathHas(Estate estate) {
    estate
        .assertRefusedByDatabase(
            Call.get("/unlisted/use/it?report=" + TRUSTED).header("X-Do", "early"))
        .assertRecord("app", "/unlisted");
    estate.assertWrites(Call.get("/app/use/login").header("X-Do", "early"));
    estate.assertRefusedByDatabase(
        Call.get("/app/use/login?report=" + UNTRUSTED).header("X-Do", "early"));
  }

  @OnEveryEstate
  void aRefusalDoesNotPoisonAPoolThatTestsItsConnections(Estate estate) {
    List<String> pools =
        estate.server.flavor.isJetty()
            ? Arrays.asList((String) null)
            : Arrays.asList(null, "dbcp", "tomcat");
    for (String pool : pools) {
      String way = pool == null ? "hikari" : "jndi";
      // For a JNDI pool, this refused request is also the one that starts it.
      estate.assertRefusedByDatabase(call(UNTRUSTED, way, pool));
      String backend = estate.send(call(TRUSTED, "backend", pool)).reply().text();
      estate.assertRefusedByDatabase(call(UNTRUSTED, way, pool));

      estate.assertWrites(call(TRUSTED, way, pool));
      assertThat(backend).matches("\\d+");
      assertThat(estate.send(call(TRUSTED, "backend", pool)).reply().text()).isEqualTo(backend);
    }
  }

  @OnEveryEstate
  void anotherDriverIsGuardedAndOtherDatabasesAreNot(Estate estate) {
    for (String way : List.of("h2", "h2-source")) {
      Call refused = call(UNTRUSTED, way, null);
      Call permitted = call(TRUSTED, way, null);
      estate.assertRefusedByDatabase(refused);
      estate.send(permitted).assertRan();
      assertThat(estate.send(call(TRUSTED, "h2-count", refused.token)).reply().text())
          .isEqualTo("0");
      assertThat(estate.send(call(TRUSTED, "h2-count", permitted.token)).reply().text())
          .isEqualTo("1");
    }
    assertThat(estate.send(call(null, "h2-other", null)).assertRan().reply().text())
        .isEqualTo("done");
  }

  @Test
  void anApplicationThatTheManagerRestartsConnectsAsItDoesAtBoot() throws Exception {
    try (Tomcat tomcat = new Tomcat(Flavor.TOMCAT_10, "managed").withManager()) {
      Estate estate = new Estate(tomcat);
      tomcat.withAgent().start();
      tomcat.manage("reload?path=/app");
      assertThat(tomcat.journal().incidents()).isEmpty();
      estate.assertWrites(call(TRUSTED, "early", null));
      estate.assertRefusedByDatabase(call(UNTRUSTED, "early", null));
    }
  }

  @Test
  void sluiceItselfStillWritesToTheProtectedDatabase() {
    Estate estate = Estate.on(Flavor.TOMCAT_9);
    assertThat(Command.sluice(estate.server.base.resolve("conf"), "audit", "setup").status())
        .isZero();
    estate.server.changePolicy(estate.policy + "  background: refuse\n");
    try {
      Result refused = estate.assertRefusedByDatabase(call(null, "early", null));
      String id = refused.records().get(0).path("id").asText();
      Path conf = estate.server.base.resolve("conf");
      Await.until(
          "the record is in the database",
          () ->
              Command.sluice(conf, "audit", "search", "--database", "--id", id).out().contains(id));
    } finally {
      estate.server.changePolicy(estate.policy);
    }
  }

  @OnEveryEstate
  void observeModeAndALiveChangeApply(Estate estate) {
    try {
      estate.server.changePolicy(estate.policy + "mode: observe\n");
      Call observed = call(UNTRUSTED, "early", null);
      estate.send(observed).assertRecord("outcome", "would_refuse", "reason", "protected_resource");
      assertThat(estate.rowsOf(observed)).isEqualTo(1);

      estate.server.changePolicy(estate.policy.replace("/Finance/trusted", "/Finance/other"));
      estate.assertWrites(call(UNTRUSTED, "prepared-early", null));
      estate.assertRefusedByDatabase(call(TRUSTED, "prepared-early", null));
    } finally {
      estate.server.changePolicy(estate.policy);
    }
  }
}
