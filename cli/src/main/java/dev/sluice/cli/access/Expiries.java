package dev.sluice.cli.access;

import static java.util.Objects.requireNonNull;

import dev.sluice.decision.Identity;
import dev.sluice.decision.Rulebook;
import dev.sluice.name.Fold;
import dev.sluice.policy.Directory;
import dev.sluice.policy.Ending;
import dev.sluice.policy.Rules;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds when answers change by themselves. It asks the rules as they stand at each moment when
 * something of the user's runs out, since a second route may outlast the first.
 */
public final class Expiries {
  private final Rulebook rulebook;
  private final Rules rules;
  private final Instant now;
  private final List<Ending> endings;
  private final Map<String, Expiry> accounts = new HashMap<>();

  public Expiries(Rulebook rulebook) {
    this.rulebook = rulebook;
    this.rules = rulebook.rules();
    this.now = rules.people().time();
    this.endings = rules.people().endings();
    for (Directory.Account account : rules.people().directory().accounts()) {
      Instant expires = account.expires();
      if (expires != null) {
        accounts.merge(
            Fold.of(rulebook.personOf(account.name())),
            new Expiry(expires, "the directory's account " + account.name()),
            (one, other) -> one.time.isBefore(other.time) ? one : other);
      }
    }
  }

  /** For each question whose answer will change, when it first does. */
  public Map<Question, Expiry> next(Collection<Question> questions) {
    Map<Instant, Map<Question, Expiry>> candidates = new TreeMap<>();
    for (Question question : questions) {
      for (Expiry expiry : membershipsOf(question, rulebook)) {
        if (expiry.time.isAfter(now)) {
          candidates.computeIfAbsent(expiry.time, time -> new HashMap<>()).put(question, expiry);
        }
      }
    }
    Map<Question, Expiry> found = new HashMap<>();
    candidates.forEach(
        (time, asked) -> {
          Rulebook then = new Rulebook(rules.at(time));
          asked.forEach(
              (question, expiry) -> {
                if (permits(then, question) != question.verdict().permits()) {
                  found.putIfAbsent(question, expiry);
                }
              });
        });
    questions.forEach(question -> applyAccountExpiry(question, found));
    return found;
  }

  /** When a refused user last lost this; null if time had no part in it. */
  public @Nullable Expiry last(Question question) {
    Expiry account = accountOf(question);
    if (question.verdict().permits() || (endings.isEmpty() && account == null)) {
      return null;
    }
    List<Expiry> past = membershipsOf(question, new Rulebook(rules.at(Instant.EPOCH)));
    if (account != null) {
      past.add(account);
    }
    return past.stream()
        .filter(expiry -> !expiry.time.isAfter(now))
        .sorted(Comparator.<Expiry, Instant>comparing(expiry -> expiry.time).reversed())
        .filter(expiry -> permits(new Rulebook(rules.at(expiry.time.minusNanos(1))), question))
        .findFirst()
        .orElse(null);
  }

  /** An account's expiry ends everything, so the rules need not be asked. */
  private void applyAccountExpiry(Question question, Map<Question, Expiry> found) {
    Expiry account = accountOf(question);
    Expiry membership = found.get(question);
    if (account != null && (membership == null || !membership.time.isBefore(account.time))) {
      found.compute(question, (asked, later) -> question.verdict().permits() ? account : null);
    }
  }

  private @Nullable Expiry accountOf(Question question) {
    String user = question.who.user();
    boolean counts = user != null && question.judge.app().authorizes();
    return user != null && counts ? accounts.get(Fold.of(rulebook.personOf(user))) : null;
  }

  private List<Expiry> membershipsOf(Question question, Rulebook book) {
    List<Expiry> own = new ArrayList<>();
    if (!endings.isEmpty()) {
      Identity who = question.judge.judgedAs(question.who);
      Set<String> identities = PrincipalKeys.keysOf(who, book);
      for (Ending ending : endings) {
        if (identities.contains(PrincipalKeys.keyOf(ending.member(), book))) {
          own.add(new Expiry(ending.time(), ending.toString()));
        }
      }
    }
    return own;
  }

  private static boolean permits(Rulebook then, Question question) {
    String app = question.judge.app().contextPath();
    return question.before(requireNonNull(then.judge(app))).verdict().permits();
  }
}
