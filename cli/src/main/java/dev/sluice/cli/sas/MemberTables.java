package dev.sluice.cli.sas;

import dev.sluice.name.Fold;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the tables of {@code %MDUEXTR}, and tells them apart by their columns. */
final class MemberTables {
  private static final String NAME = "name";
  private static final String MEMBER = "memName";
  private static final String KEY = "keyid";
  private static final String LOGIN = "UserID";

  static final List<String> COLUMNS =
      Collections.unmodifiableList(Arrays.asList(NAME, MEMBER, KEY, LOGIN));

  private final Population population;
  private final Map<String, Who> personsByKey = new HashMap<>();
  private final Map<String, Who> personsByLogin = new HashMap<>();

  private final Map<Who, String> firstSpellings = new HashMap<>();
  private final Set<Who> listed = new HashSet<>();

  MemberTables(Population population) {
    this.population = population;
  }

  void read(List<Table> tables) throws IOException, InvalidFile {
    List<Table> memberships = new ArrayList<>();
    List<Table> logins = new ArrayList<>();
    for (Table table : tables) {
      if (table.has(MEMBER)) {
        memberships.add(table);
        table.read(Arrays.asList(NAME), "read", row -> population.get(row.required(NAME), false));
      } else if (table.has(LOGIN)) {
        logins.add(table);
      } else if (table.has(KEY) && !namesKindOfMember(table)) {
        table.read(Arrays.asList(KEY, NAME), "read", this::readPerson);
      } else {
        throw table.badHeader("no column memName (or keyid, if this is the person table)");
      }
    }
    // The tables whose kind is certain go first, since the others are judged by what is known.
    memberships.sort(Comparator.comparing(table -> !namesKindOfMember(table)));
    for (Table table : memberships) {
      readMembers(table);
    }
    for (Table table : logins) {
      readLogins(table);
    }
  }

  /**
   * Those whom these tables should list and do not. The usual cause is a name that is spelt in two
   * ways, and a rule on the wrong spelling would apply to nobody.
   */
  List<Who> unlisted() {
    List<Who> expected = new ArrayList<>(population.groups());
    if (!personsByKey.isEmpty()) {
      expected.addAll(population.persons());
    }
    expected.removeIf(listed::contains);
    return expected;
  }

  private void readPerson(Row row) throws BadRow {
    Who person = population.get(row.required(NAME), true);
    listed.add(person);
    String written = row.asWritten(NAME);
    String first = firstSpellings.computeIfAbsent(person, unused -> written);
    if (!Fold.of(first).equals(Fold.of(written)) && personsByKey.get(row.required(KEY)) != person) {
      throw new BadRow(
          Cells.show(written)
              + " and "
              + Cells.show(first)
              + " are two persons whose names look the same; rename one");
    }
    Who earlier = personsByKey.put(row.required(KEY), person);
    if (earlier != null && earlier != person) {
      throw new BadRow("this keyid already belongs to " + earlier.name);
    }
  }

  private void readMembers(Table table) throws IOException, InvalidFile {
    boolean certain = namesKindOfMember(table);
    boolean ofPersons = isNamed(table, "mempersons");
    if (!certain) {
      table.note(
          "the file's name holds neither mempersons nor memgroups, so a member counts as a group if"
              + " a group has that name, and else as a person");
    }
    table.read(
        Arrays.asList(NAME, MEMBER),
        "read",
        row -> {
          String name = row.required(MEMBER);
          Who member = population.get(name, certain ? ofPersons : seemsPerson(name));
          Who group = population.get(row.required(NAME), false);
          listed.add(group);
          if (member.isBuiltIn() || (group.isBuiltIn() && !member.person)) {
            table.note(row, "left out: a policy cannot put " + member + " in " + group);
          } else {
            group.members.add(member);
          }
        });
  }

  private boolean seemsPerson(String name) throws BadRow {
    if (population.hasGroup(name) && population.hasPerson(name)) {
      throw new BadRow(
          "\""
              + name
              + "\" is both a person and a group; call the file groupmempersons_info.csv or"
              + " groupmemgroups_info.csv to say which");
    }
    return !population.hasGroup(name);
  }

  private void readLogins(Table table) throws IOException, InvalidFile {
    if (personsByKey.isEmpty()) {
      throw table.badHeader("logins need the person table too; add it to --members");
    }
    table.read(
        Arrays.asList(KEY, LOGIN),
        "read",
        row -> {
          Who person = personsByKey.get(row.required(KEY));
          String login = row.required(LOGIN);
          if (person == null) {
            table.note(
                row, "left out: the login " + login + " is no person's; it may be a group's");
          } else {
            addLogin(person, login);
          }
        });
  }

  private void addLogin(Who person, String login) throws BadRow {
    Who owner =
        population.hasPerson(login)
            ? population.get(login, true)
            : personsByLogin.putIfAbsent(Fold.of(login), person);
    if (owner == null) {
      person.logins.add(login);
    } else if (owner != person) {
      throw new BadRow(
          "the login "
              + login
              + " of "
              + person.name
              + " also stands for "
              + owner.name
              + "; keep one");
    }
  }

  /** The two membership tables have the same columns, so only the file's name tells. */
  private static boolean namesKindOfMember(Table table) {
    return isNamed(table, "mempersons") != isNamed(table, "memgroups");
  }

  private static boolean isNamed(Table table, String word) {
    return Fold.of(String.valueOf(table.file().getFileName())).contains(word);
  }
}
