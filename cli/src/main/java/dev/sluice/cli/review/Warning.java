package dev.sluice.cli.review;

import dev.sluice.cli.access.Subjects;
import dev.sluice.decision.Rulebook;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.policy.Ending;
import dev.sluice.policy.People;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Policy;
import dev.sluice.text.Json;
import dev.sluice.text.Labelled;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Something in a valid policy that its writer probably does not want. */
public final class Warning {
  /** Stable names, for scripts. */
  public enum Kind implements Labelled {
    WRITABLE_ROOT,
    WIDE_ROOT,
    NO_ROOTS,
    NO_EFFECT,
    OUTSIDE_ROOTS,
    ALIAS,
    ENDED,
    SLIP,
    OPEN_RESOURCE,
    ADDS_NOTHING,
    RESTRICTS_NOBODY,
    GRANT_BENEATH_ONLY,
    UNKNOWN_HANDLER,
    OTHER_ROUTE,
    NO_SIGN_IN,
    DEAD_ROLE,
    NO_KEYS,
    MISSING_LIST,
    // Only of rules that are to replace others.
    UNGUARDED,
    UNKNOWN_GROUP,
    NOT_COMPARED
  }

  public final Kind kind;

  /** 0 if it is about something that the policy lacks. */
  public final int line;

  public final String message;

  public Warning(Kind kind, int line, String message) {
    this.kind = kind;
    this.line = line;
    this.message = message;
  }

  public Json toJson(String file) {
    return new Json()
        .put("kind", kind.label())
        .put("file", file)
        .put("line", line)
        .put("message", message);
  }

  /** All of a policy's, by line. */
  public static List<Warning> about(Policy policy) {
    return about(policy, ProgramCatalog.EMPTY);
  }

  /** The same, with what is known of its apps' programs. */
  static List<Warning> about(Policy policy, ProgramCatalog catalog) {
    Rulebook rulebook = new Rulebook(PlaceholderMembers.in(policy.rules()));
    Subjects subjects = new Subjects(rulebook);
    List<Warning> warnings = new ArrayList<>();
    policy
        .typos()
        .forEach(
            typo ->
                warnings.add(
                    new Warning(Kind.SLIP, typo.problem().line(), typo.problem().message())));
    ResourceWarnings.find(policy, warnings::add);
    RootWarnings.find(policy.rules(), warnings::add);
    warnings.addAll(HandlerWarnings.about(policy, catalog, name -> true));
    warnings.addAll(UnseenLogins.in(policy.rules(), catalog));
    SignOnWarnings.find(rulebook, warnings::add);
    AliasWarnings.find(policy.rules(), warnings::add);
    new WriterWarnings(rulebook, subjects).find(warnings::add);
    new NoEffectWarnings(rulebook, subjects, warnings::add).find(policy.agent().resources());
    OnlyWarnings only = new OnlyWarnings(rulebook, subjects);
    only.findGrantsToAdministrators(
        warnings.stream()
            .filter(each -> each.kind == Kind.ADDS_NOTHING)
            .map(each -> each.line)
            .collect(Collectors.toSet()),
        warnings::add);
    for (Permission permission : Permission.values()) {
      only.findGrantsBeneath(permission, warnings::add);
    }
    People people = policy.rules().people();
    for (Ending ending : people.endings()) {
      if (!ending.member().countsAt(people.time())) {
        String message =
            ending + " ended at " + ending.time() + "; remove it, or give it more time";
        warnings.add(new Warning(Kind.ENDED, ending.member().line(), message));
      }
    }
    warnings.sort(Comparator.comparingInt(warning -> warning.line));
    return warnings;
  }
}
