package dev.sluice.cli.review;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import dev.sluice.config.PolicyReader;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.policy.Permission;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What diff reports for random pairs of policies is exactly what the Judge answers differently. */
class DiffPropertiesTest {
  private static final List<String> USERS = List.of("ann", "bob", "cy", "dee");
  private static final List<String> WHO =
      List.of("user:ann", "user:bob", "G", "H", "role", "REGISTERED", "PUBLIC");
  private static final List<String> FOLDERS = List.of("/", "/a", "/a/b", "/a/b/c", "/a-b", "/d");

  static IntStream seeds() {
    return IntStream.range(0, 200);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void reportsEveryChangeAndNoOther(int seed, @TempDir Path folder) throws Exception {
    Random random = new Random(seed * 7919L);
    List<String> old = lines(random);
    List<String> now = new ArrayList<>(old);
    List<String> other = lines(random);
    random.ints(2, 0, old.size()).forEach(line -> now.set(line, other.get(line)));
    Path oldFile = Files.write(folder.resolve("old.yaml"), old);
    Path newFile = Files.write(folder.resolve("new.yaml"), now);
    Judge before = new Rulebook(PolicyReader.read(oldFile).rules()).judge("/app");
    Judge after = new Rulebook(PolicyReader.read(newFile).rules()).judge("/app");

    JsonNode changes = Run.sluice("diff", oldFile, newFile, "--json").json().get("access");

    for (String user : USERS) {
      for (String place : FOLDERS) {
        String program = Names.child(place, "program");
        boolean can = permits(after, user, program);
        List<String> expected =
            can == permits(before, user, program) ? List.of() : List.of(can ? "gain" : "loss");
        assertThat(
                changes
                    .valueStream()
                    .filter(c -> covers(c, user, program))
                    .map(c -> c.get("change").asText()))
            .as("%s, %s in %s", user, program, changes)
            .isEqualTo(expected);
      }
    }
  }

  private static boolean covers(JsonNode change, String user, String program) {
    Predicate<JsonNode> holds = folder -> Names.isWithin(program, folder.asText(), false);
    return change.get("who").valueStream().anyMatch(who -> who.asText().equals(user))
        && change.get("permission").asText().equals("read")
        && holds.test(change.get("folder"))
        && change.get("except").valueStream().noneMatch(holds);
  }

  private static boolean permits(Judge judge, String user, String program) {
    return judge.decide(Identity.of(user), program, FoundIn.PARAMETER, Permission.READ).permits();
  }

  private static List<String> lines(Random random) {
    List<String> lines = new ArrayList<>(List.of("version: 1", "roles: [role]", "users: " + USERS));
    lines.add("apps: {/app: {parameters: [p], roots: " + some(FOLDERS, random) + "}}");
    lines.add(
        "groups: {G: %s, H: %s}"
            .formatted(
                some(WHO.subList(0, 5), random),
                some(List.of("user:cy", "user:dee", "G"), random)));
    lines.add("unrestricted: " + some(List.of("user:dee"), random));
    lines.add("templates: {T: {" + rule(random) + "}}");
    lines.add("default: {" + rule(random) + "}");
    lines.add("folders:\n  /unused: {}");
    for (String folder : FOLDERS) {
      String rules = "{templates: " + some(List.of("T"), random) + ", " + rule(random) + "}";
      lines.add(random.nextBoolean() ? "" : "  " + folder + ": " + rules);
    }
    return lines;
  }

  private static String rule(Random random) {
    return "read: {grant: " + some(WHO, random) + ", deny: " + some(WHO, random) + "}";
  }

  private static List<String> some(List<String> choices, Random random) {
    return choices.stream().filter(choice -> random.nextInt(3) == 0).toList();
  }
}
