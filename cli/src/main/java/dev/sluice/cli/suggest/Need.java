package dev.sluice.cli.suggest;

import dev.sluice.cli.access.PastRequest;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.access.Subjects;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Rulebook;
import dev.sluice.policy.App;

/** Something that was asked while observing, and that the policy refuses. */
final class Need {
  final PastRequest request;
  final Question question;
  final long count;

  /** As the policy spells them. */
  final String person;

  Need(PastRequest request, Question question, long count, Rulebook rulebook) {
    this.request = request;
    this.question = question;
    this.count = count;
    String login = question.judge.judgedAs(question.who).user();
    this.person = login == null ? Subjects.ANONYMOUS : rulebook.personOf(login);
  }

  App app() {
    return question.judge.app();
  }

  /** Whether its app's programs are granted one by one, and never by folder. */
  boolean isForProgram() {
    return app().conventions().opensPrograms();
  }

  Identity identity() {
    return question.judge.judgedAs(question.who);
  }

  /** The name, without the trailing slash that a URL may have. */
  String name() {
    return question.name.replaceFirst("(?<=.)/$", "");
  }
}
