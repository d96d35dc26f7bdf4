package dev.sluice.decision;

import dev.sluice.policy.Directory;
import dev.sluice.policy.People;
import java.util.List;
import java.util.function.Function;

/**
 * Decides which logins are one person. The policy's {@code users} and the directory's entries each
 * list logins, and lists that share one are the same person.
 */
final class Persons {
  private final FoldedTable<Member> byLogin;
  private final Function<String, Member> newcomer;

  private Persons(FoldedTable<Member> byLogin, Function<String, Member> newcomer) {
    this.byLogin = byLogin;
    this.newcomer = newcomer;
  }

  /** Fills the table, and returns the person behind each of the directory's accounts. */
  static Member[] enrol(
      People people, FoldedTable<Member> byLogin, Function<String, Member> newcomer) {
    Persons persons = new Persons(byLogin, newcomer);
    for (People.User declared : people.users()) {
      Member user = newcomer.apply(declared.name());
      user.registered = true;
      user.mentioned = true;
      declared.logins().forEach(login -> byLogin.put(login, user));
    }
    List<Directory.Account> accounts = people.directory().accounts();
    Member[] owners = new Member[accounts.size()];
    for (int i = 0; i < owners.length; i++) {
      owners[i] = persons.join(accounts.get(i).logins());
    }
    byLogin.replaceAll(Member::person);
    for (int i = 0; i < owners.length; i++) {
      owners[i] = owners[i].person();
      String why = accounts.get(i).refusalAt(people.time());
      if (why != null) {
        String cause = "the directory's account " + accounts.get(i).name() + " " + why;
        owners[i].refusal = Verdict.refusal(Reason.ACCOUNT_DISABLED, cause);
      }
    }
    return owners;
  }

  private Member join(List<String> logins) {
    Member person = null;
    for (String login : logins) {
      Member known = byLogin.get(login);
      if (known != null) {
        person = person == null ? known.person() : merge(person, known.person());
      }
    }
    person = person == null ? newcomer.apply(logins.get(0)) : person;
    for (String login : logins) {
      byLogin.put(login, person);
    }
    return person;
  }

  /** The earlier one stays, so a person keeps the name that the policy gives them. */
  private static Member merge(Member one, Member other) {
    Member kept = one.id <= other.id ? one : other;
    if (one != other) {
      Member dropped = kept == one ? other : one;
      dropped.sameAs = kept;
      dropped.mentioned = false;
    }
    return kept;
  }
}
