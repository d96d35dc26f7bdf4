package dev.sluice.reload;

import dev.sluice.event.Event;
import dev.sluice.log.Logs;
import dev.sluice.policy.Directory;
import dev.sluice.policy.Ending;
import dev.sluice.policy.People;
import dev.sluice.policy.Policy;
import dev.sluice.text.Escapes;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Records what the passing of time has done: memberships, accounts and copies that ran out. */
final class EndingRecorder {
  private static final Logger LOG = Logs.named("dev.sluice.ldap");

  private final Consumer<Event> journal;

  /** Empty at start, so that a membership that ended while the node was down is recorded too. */
  private Set<String> recorded = new HashSet<>();

  private @Nullable People last;

  EndingRecorder(Consumer<Event> journal) {
    this.journal = journal;
  }

  /** The policy is a snapshot's, and so stands at the time of its compiling. */
  void observe(Policy policy) {
    People people = policy.rules().people();
    People before = last;
    last = people;
    if (people == before) {
      return;
    }
    recordMemberships(people, policy.hash());
    if (before != null) {
      recordAccounts(people, before.time());
    }
    String why = people.unavailable();
    if (why != null && (before == null || before.unavailable() == null)) {
      journal.accept(Event.of("ldap_expired").policy(policy.hash()).detail(why).build());
      LOG.error(
          "Sluice: the rules now refuse everyone who is signed in: {}", Escapes.terminal(why));
    }
  }

  private void recordMemberships(People people, String hash) {
    Set<String> ended = new HashSet<>();
    for (Ending ending : people.endings()) {
      String detail = ending + " ended at " + ending.time();
      if (!people.time().isBefore(ending.time())
          && ended.add(detail)
          && !recorded.contains(detail)) {
        String user = ending.member().isUser() ? ending.member().name() : null;
        journal.accept(Event.of("access_ended").user(user).policy(hash).detail(detail).build());
      }
    }
    recorded = ended;
  }

  private void recordAccounts(People people, Instant since) {
    for (Directory.Account account : people.directory().accounts()) {
      Instant expires = account.expires();
      if (expires != null && expires.isAfter(since) && !expires.isAfter(people.time())) {
        journal.accept(
            Event.of("access_ended")
                .user(account.name())
                .detail("the account expired at " + expires)
                .build());
      }
    }
  }
}
