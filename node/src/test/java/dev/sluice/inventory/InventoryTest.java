package dev.sluice.inventory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.handler.Program;
import dev.sluice.testing.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InventoryTest {
  private static final Path FIXTURE = Path.of("../core/src/test/resources/fixtures/programs-v1");
  private static final Instant NOW = Instant.parse("2026-03-01T10:00:00Z");
  private static final Clock CLOCK = Clock.fixed(NOW, ZoneOffset.UTC);

  private final LiveInventory live = new LiveInventory(ProgramCatalog.EMPTY, CLOCK);
  @TempDir private Path folder;

  @Test
  void readsAndWritesTheFirstFormat() throws IOException {
    ProgramCatalog stored = new InventoryFile(FIXTURE).read();

    assertThat(uses(stored))
        .containsExactly(
            "/café.jsp 0 null",
            "/jolokia/doPost() 1 2026-01-31T09:10:00Z",
            "/orders/{id}/delete() 41 2026-02-01T16:30:12Z");
    assertThat(stored.of("/shop").caveat())
        .isEqualTo(
            "the list of /shop is incomplete until Jersey (api) has served a request under the agent");
    assertThat(CatalogJson.format(new LiveInventory(stored, CLOCK).catalog()) + "\n")
        .isEqualTo(Files.readString(FIXTURE.resolve(InventoryFile.NAME)));
  }

  @Test
  void noCallerMakesItGrow() {
    live.declare("/shop", "pages", programs("/a.jsp"));
    Object before = live.stamp();

    live.ran("/shop", "/missing.jsp");
    live.ran("/other", "/a.jsp");

    assertThat(live.stamp()).isEqualTo(before);
    assertThat(live.catalog().apps()).hasSize(1);
    assertThat(uses(live.catalog())).containsExactly("/a.jsp 0 null");
  }

  @Test
  void aNewDeploymentKeepsTheCountsOfWhatRemains() {
    live.deployed("/shop", List.of("pages", "old"));
    live.declare("/shop", "pages", programs("/a.jsp", "/b.jsp"));
    live.declare("/shop", "old", programs("/x/run()"));
    List.of("/a.jsp", "/b.jsp", "/x/run()").forEach(name -> live.ran("/shop", name));

    live.deployed("/shop", List.of("pages", "new"));
    live.declare("/shop", "pages", programs("/a.jsp"));

    assertThat(uses(live.catalog())).containsExactly("/a.jsp 1 " + NOW);
    assertThat(live.catalog().of("/shop").waiting).containsExactly("new");
    live.declare("/shop", "new", programs());
    assertThat(live.catalog().of("/shop").caveat()).isNull();
  }

  @Test
  void whatWasFoundInUseKeepsItsCountForAsLongAsItsSourceStays() {
    Program late = programs("/x/Late.run()").get(0);
    live.found("/shop", "rest", late);
    live.ran("/shop", late.name());

    LiveInventory restarted = new LiveInventory(live.catalog(), CLOCK);
    restarted.deployed("/shop", List.of("rest"));
    restarted.declare("/shop", "rest", programs());
    assertThat(uses(restarted.catalog())).containsExactly("/x/Late.run() 1 " + NOW);

    restarted.found("/shop", "rest", late);
    restarted.ran("/shop", late.name());
    assertThat(uses(restarted.catalog())).containsExactly("/x/Late.run() 2 " + NOW);

    restarted.deployed("/shop", List.of("other"));
    assertThat(uses(restarted.catalog())).isEmpty();
  }

  @Test
  void noRunIsLostToADeclaration() {
    live.declare("/shop", "pages", programs("/a.jsp"));

    IntStream.range(0, 20_000)
        .parallel()
        .forEach(
            i -> {
              live.ran("/shop", "/a.jsp");
              if (i % 10 == 0) {
                live.declare("/shop", "pages", programs("/a.jsp"));
              }
            });

    assertThat(uses(live.catalog())).containsExactly("/a.jsp 20000 " + NOW);
  }

  @Test
  void survivesARestartAndIsWrittenOnlyAfterAChange() throws IOException {
    Path file = folder.resolve(InventoryFile.NAME);
    try (InventoryKeeper first = new InventoryKeeper(folder, CLOCK)) {
      first.save();
      assertThat(file).doesNotExist();
      first.inventory().deployed("/shop", List.of("pages", "api"));
      first.inventory().declare("/shop", "pages", programs("/a.jsp"));
      first.inventory().ran("/shop", "/a.jsp");
    }
    try (InventoryKeeper second = new InventoryKeeper(folder, CLOCK)) {
      Files.delete(file);
      second.inventory().deployed("/shop", List.of("pages", "api"));
      second.inventory().declare("/shop", "pages", programs("/a.jsp"));
      second.save();
      assertThat(file).doesNotExist();
      second.inventory().ran("/shop", "/a.jsp");
    }

    ProgramCatalog stored = new InventoryFile(folder).read();
    assertThat(uses(stored)).containsExactly("/a.jsp 2 " + NOW);
    assertThat(stored.of("/shop").waiting).containsExactly("api");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{\"version\":1,\"apps\":[{", "{\"version\":2}", "[]"})
  void aDamagedFileIsNamedAndThenReplacedWhileTheNodeRuns(String text) throws Exception {
    Path file = Files.writeString(folder.resolve(InventoryFile.NAME), text);
    assertThatThrownBy(new InventoryFile(folder)::read).hasMessageContaining(file.toString());

    try (InventoryKeeper keeper = InventoryKeeper.start(folder)) {
      keeper.inventory().declare("/shop", "pages", programs("/a.jsp"));
      Await.until("the new file", () -> Files.readString(file).contains("/a.jsp"));
      assertThat(uses(new InventoryFile(folder).read())).containsExactly("/a.jsp 0 null");
    }
  }

  @Test
  void aFleetsCountsAddUpAndOneNodeCompletesTheList() throws IOException {
    live.declare("/shop", "Jersey (api)", programs("/api/list()", "/orders/{id}/delete()"));
    live.ran("/shop", "/orders/{id}/delete()");

    ProgramCatalog fleet = new InventoryFile(FIXTURE).read().plus(live.catalog());

    assertThat(uses(fleet)).hasSize(4).contains("/orders/{id}/delete() 42 " + NOW);
    assertThat(fleet.of("/shop").caveat()).isNull();
  }

  private static List<Program> programs(String... names) {
    return Stream.of(names).map(name -> new Program(name, "JSP", List.of(), false)).toList();
  }

  private static List<String> uses(ProgramCatalog catalog) {
    return catalog.of("/shop").programs().stream()
        .map(each -> each.name() + " " + each.runs + " " + each.lastRun)
        .toList();
  }
}
