package dev.sluice.it.handlers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Server;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** The README's route on one server: observe, suggest, and change nothing but the mode. */
final class Route {
  private final Server guarded;
  private final Server bare;
  private final BiFunction<Call, String, Call> signIn;

  /** What the administrator ran, once for each application. */
  private final List<String> observed = new ArrayList<>();

  Route(Server guarded, Server bare, BiFunction<Call, String, Call> signIn) {
    this.guarded = guarded;
    this.bare = bare;
    this.signIn = signIn;
  }

  /** Zoe is the administrator. Bob is staff, like Ann, and is never observed. */
  void observe(String app, Traffic traffic) {
    for (Traffic.Row row : traffic.all()) {
      if (row.who().equals("staff") || row.who().equals("admin")) {
        assertRuns(guarded, app, row, row.isStaffs() ? "ann" : "zoe");
      }
      if (row.who().equals("admin")) {
        observed.add(row.name());
      }
    }
  }

  void enforceSuggestion() {
    enforceSuggestion(guarded, observed);
  }

  static void enforceSuggestion(Server guarded, List<String> observed) {
    // The inventory is written about a second after a change.
    Path inventory = guarded.journal().directory().resolve("programs.json");
    Await.until(
        "the inventory has caught up",
        () -> {
          String text = Disk.read(inventory);
          return observed.stream()
              .allMatch(
                  name ->
                      text.split(Pattern.quote('"' + name + '"'), -1).length
                          > Collections.frequency(observed, name));
        });
    Command suggest = Command.sluice(guarded.base, "suggest", "--policy", guarded.policyFile());
    assertThat(suggest.status()).as("%s", suggest).isZero();
    guarded.changePolicy(suggest.out().replace("\nmode: observe", "\nmode: enforce"));
  }

  Stream<DynamicTest> checks(String app, Traffic traffic) {
    return traffic.all().stream()
        .map(row -> DynamicTest.dynamicTest(app + " " + row.request(), () -> check(app, row)));
  }

  private void check(String app, Traffic.Row row) {
    Reply unguarded = assertRuns(bare, app, row, "bob").reply();
    if (row.isStaffs()) {
      Result result = assertRuns(guarded, app, row, "bob").assertStatus(unguarded.status());
      assertThat(result.records()).as("%s", result).isEmpty();
      assertThat(result.reply().text().length()).isEqualTo(unguarded.text().length());
      return;
    }
    Result refused = Result.of(guarded, signIn.apply(row.to(app), "ann"));
    assertThat(refused.ran()).as("what ran, or was bound, in %s", refused).isEmpty();
    refused
        .assertRecord(
            "outcome",
            "refused",
            "reason",
            "folder_denied",
            "program",
            row.name(),
            "id",
            refused.reply().incident())
        .assertStatus(row.isSoap() ? 500 : 403);
    assertThat(refused.reply().text())
        .contains(row.isSoap() ? "<faultcode>s:Client</faultcode>" : "Incident");
    if (row.who().equals("admin")) {
      assertRuns(guarded, app, row, "zoe");
    }
  }

  private Result assertRuns(Server server, String app, Traffic.Row row, String user) {
    Result result = Result.of(server, signIn.apply(row.to(app), user));
    if (result.reply().status() == 202) {
      Await.until(
          "the one-way call runs", () -> Probe.ran(server, result.call()).contains(row.runs()));
    } else if (!row.runs().isEmpty()) {
      assertThat(result.ran()).as("on %s, %s", server, result).contains(row.runs());
    }
    return result;
  }
}
