package dev.sluice.cli.suggest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import dev.sluice.config.PolicyReader;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.decision.Verdict;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.name.FoundIn;
import dev.sluice.policy.Permission;
import dev.sluice.yaml.InvalidFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;

/** Random policies in every YAML style, random traffic, and names that try to be YAML. */
class SuggestPropertiesTest {
  private static final List<String> USERS =
      List.of("ann", "bob", "NO", "o'x: #", "CORP\\e], PUBLIC", "😀");
  private static final List<String> SEGMENTS = List.of("a", "b", "c: {x} #", "é😀");
  private static final List<String> GROUPS = List.of("G0", "G1", "G2");

  @TempDir private Path folder;
  private Random random;

  static IntStream seeds() {
    return IntStream.range(0, 150);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void permitsWhatItSaysAndNothingThatItMustNot(int seed) throws Exception {
    random = new Random(seed * 7919L);
    Workspace site = new Workspace(folder);
    String text = policy();
    site.write("sluice.yaml", text);
    List<Event> traffic =
        Stream.generate(
                () -> Workspace.observed(pick(USERS), name(1 + random.nextInt(2)) + "/p").build())
            .limit(25)
            .toList();
    site.record(traffic);

    Run run = site.sluice("suggest", "--json");

    assertThat(run.err()).as(text).isEmpty();
    String suggested = run.json().get("policy").asText();
    Judge before = judge(text);
    Judge after = judge(suggested);
    assertThat(suggested.chars().boxed().toList()).containsSubsequence(keptOf(text));
    assertThat(after.app().observes()).isTrue();
    assertThat(after.app().roots()).isEqualTo(before.app().roots());
    long stillRefused =
        traffic.stream()
            .filter(e -> !ask(after, e.get(Field.USER), e.get(Field.PROGRAM)).permits())
            .count();
    assertThat(
            run.json()
                .get("unsettled")
                .valueStream()
                .mapToLong(group -> group.get("count").asLong())
                .sum())
        .as(suggested)
        .isEqualTo(stillRefused);
    for (int probe = 0; probe < 200; probe++) {
      checkProbe(pick(USERS), name(random.nextInt(4)) + "/p", before, after, traffic);
    }
  }

  private static void checkProbe(
      String user, String name, Judge before, Judge after, List<Event> traffic) {
    Verdict was = ask(before, user, name);
    boolean permitted = ask(after, user, name).permits();
    boolean explicit = was.entry() != null && was.entry().template() == null;
    if (was.permits() || explicit) {
      assertThat(permitted).as("%s, %s: %s", user, name, was).isEqualTo(was.permits());
    } else if (permitted) {
      assertThat(traffic)
          .as("%s gains %s", user, name)
          .anyMatch(
              e ->
                  user.equals(e.get(Field.USER))
                      && name.startsWith(e.get(Field.PROGRAM).replaceFirst("p$", "")));
    }
  }

  /** All but an empty map of folders, which gives way to lines. */
  private static List<Integer> keptOf(String text) {
    return text.replace("folders: {}", "folders:").chars().boxed().toList();
  }

  private String policy() {
    Map<String, Object> groups = new TreeMap<>();
    GROUPS.forEach(group -> groups.put(group, principals(3)));
    Map<String, Object> folders = new TreeMap<>();
    for (int i = random.nextInt(5); i > 0; i--) {
      Map<String, Object> rules = new TreeMap<>();
      if (random.nextBoolean()) {
        rules.put("templates", new ArrayList<>(List.of("Hide")));
      }
      if (random.nextInt(4) > 0) {
        rules.put("read", Map.of(pick(List.of("grant", "grant", "deny")), principals(2)));
      }
      folders.put(name(random.nextInt(3)), rules);
    }
    Map<String, Object> app =
        new TreeMap<>(Map.of("parameters", List.of("p"), "roots", List.of("/R")));
    app.put("require-parents", random.nextInt(8) == 0);
    Map<String, Object> top =
        new TreeMap<>(Map.of("version", 1, "mode", "observe", "groups", groups));
    top.put("apps", Map.of("/app", app));
    top.put("audit", Map.of("directory", "journal"));
    top.put("templates", Map.of("Hide", Map.of("read", Map.of("deny", List.of("PUBLIC")))));
    if (!folders.isEmpty() || random.nextBoolean()) {
      top.put("folders", folders);
    }
    FlowStyle style = pick(List.of(FlowStyle.values()));
    return new Dump(
            DumpSettings.builder()
                .setDefaultFlowStyle(style)
                .setIndent(2 + random.nextInt(3))
                .setSplitLines(false)
                .build())
        .dumpToString(top);
  }

  private List<String> principals(int most) {
    return Stream.generate(() -> random.nextInt(3) == 0 ? pick(GROUPS) : "user:" + pick(USERS))
        .limit(random.nextInt(most + 1))
        .collect(Collectors.toList());
  }

  private String name(int depth) {
    return depth == 0
        ? (random.nextInt(12) == 0 ? "/Other" : "/R")
        : name(depth - 1) + "/" + pick(SEGMENTS);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Judge judge(String text) throws InvalidFile {
    return new Rulebook(PolicyReader.read(text, folder.resolve("sluice.yaml")).rules())
        .judge("/app");
  }

  private static Verdict ask(Judge judge, String user, String name) {
    return judge.decide(Identity.of(user), name, FoundIn.PARAMETER, Permission.READ);
  }
}
