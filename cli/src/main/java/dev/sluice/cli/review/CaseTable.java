package dev.sluice.cli.review;

import dev.sluice.cli.access.Question;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Rulebook;
import dev.sluice.policy.Network;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Principal;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Problems;
import dev.sluice.yaml.Section;
import dev.sluice.yaml.Yaml;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a YAML table of cases. A typo in it is an error, lest a case pass for the wrong reason. */
final class CaseTable {
  private static final List<String> TOP_KEYS = Arrays.asList("app", "cases");
  private static final List<String> CASE_KEYS =
      Arrays.asList("name", "app", "user", "roles", "from", "program", "permission", "expect");
  private static final List<String> VERDICTS =
      Arrays.asList(
          Case.ALLOWED,
          Case.REFUSED,
          Reason.OUTSIDE_ROOTS.label(),
          Reason.FOLDER_DENIED.label(),
          Reason.NOT_AUTHENTICATED.label(),
          Reason.MALFORMED_NAME.label(),
          Reason.ACCOUNT_DISABLED.label(),
          Reason.NETWORK_DENIED.label());

  private final Rulebook rulebook;
  private final List<Case> cases = new ArrayList<>();

  private CaseTable(Rulebook rulebook) {
    this.rulebook = rulebook;
  }

  static List<Case> read(Path file, Rulebook rulebook) throws CannotRun, InvalidFile {
    Problems problems = new Problems(file.toString());
    String text;
    try {
      text = Yaml.decode(Yaml.bytesOf(file), problems);
    } catch (IOException e) {
      throw new CannotRun("cannot read the cases: " + Causes.describe(e, file), e);
    }
    CaseTable table = new CaseTable(rulebook);
    if (!Stream.of(text.split("\n")).allMatch(line -> line.matches("\\s*(#.*)?"))) {
      table.addAll(Yaml.parse(text, problems).top());
    }
    problems.throwIfAny();
    return table.cases;
  }

  private void addAll(Node top) {
    if (top.isList()) {
      top.list().forEach(row -> add(row, null));
      return;
    }
    Section table = top.section(TOP_KEYS);
    String app = table.text("app");
    Node rows = table.get("cases");
    if (rows != null && !rows.isNothing()) {
      rows.list().forEach(row -> add(row, app));
    }
  }

  private void add(Node node, @Nullable String usualApp) {
    Section row = node.section(CASE_KEYS);
    String program = row.requireText("program", "/Finance/budget");
    Node expect = row.require("expect", "allowed, or expect: refused");
    String expected = expect == null ? null : expect.choice(VERDICTS);
    Identity who = Identity.of(user(row), roles(row)).at(address(row.get("from")));
    boolean writes = row.either("permission", "write", "read", false);
    try {
      Judge judge = AppChoice.judge(rulebook, row.has("app") ? row.text("app") : usualApp);
      Question question =
          new Question(judge, who, program, writes ? Permission.WRITE : Permission.READ);
      if (expected != null) {
        cases.add(new Case(node.line(), row.text("name"), question, row.has("roles"), expected));
      }
    } catch (CannotRun e) {
      node.complain(String.valueOf(e.getMessage()));
    }
  }

  private static @Nullable String address(@Nullable Node node) {
    String text = node == null ? null : node.text();
    if (node != null && text != null && !Network.isAddress(text)) {
      node.complain(AddressOption.complaintOf(text));
    }
    return text;
  }

  private static @Nullable String user(Section row) {
    String user = row.text("user");
    return user == null ? null : Principal.withoutPrefix(user);
  }

  private List<String> roles(Section row) {
    List<String> declared = rulebook.rules().people().roles();
    List<String> roles = new ArrayList<>();
    for (Node node : row.list("roles")) {
      String role = node.text();
      if (role != null && declared.stream().anyMatch(role::equalsIgnoreCase)) {
        roles.add(role);
      } else if (role != null) {
        node.complainOfSpelling(
            "no role \"" + role + "\"", role, declared, "declare it under the policy's \"roles\"");
      }
    }
    return roles;
  }
}
