package dev.sluice.cli.suggest;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.PastRequest;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.access.Subjects;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Rulebook;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.policy.App;

/** Something that was asked while observing, and that the policy refuses. */
final class Need {
  final PastRequest request;
  final Question question;
  final long count;

  /** As the policy spells them. */
  final String person;

  private final boolean forProgram;

  Need(
      PastRequest request,
      Question question,
      long count,
      Rulebook rulebook,
      ProgramCatalog catalog) {
    this.request = request;
    this.question = question;
    this.count = count;
    String login = question.judge.judgedAs(question.who).user();
    this.person = login == null ? Subjects.ANONYMOUS : rulebook.personOf(login);
    this.forProgram = HandlerApps.isDeclared(question.name, question.judge.app(), catalog);
  }

  App app() {
    return question.judge.app();
  }

  /** Whether it is granted by itself, and never by its folder. */
  boolean isForProgram() {
    return forProgram;
  }

  Identity identity() {
    return question.judge.judgedAs(question.who);
  }

  /** The name, without the trailing slash that a URL may have. */
  String name() {
    return question.name.replaceFirst("(?<=.)/$", "");
  }
}
