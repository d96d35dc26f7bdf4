package dev.sluice.cli.access;

import dev.sluice.decision.Explanation;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Verdict;
import dev.sluice.finder.NameFinder;
import dev.sluice.name.FoundIn;
import dev.sluice.policy.Permission;

/** May this user run or change this program? Asked as a request to the app would ask it. */
public final class Question {
  public final Judge judge;
  public final Identity who;
  public final String name;
  public final Permission permission;
  private final boolean withContents;
  private final boolean ofFolder;

  public Question(Judge judge, Identity who, String program, Permission permission) {
    this(judge, who, program, permission, false);
  }

  Question(Judge judge, Identity who, String program, Permission permission, boolean withContents) {
    this(judge, who, program, permission, withContents, false);
  }

  private Question(
      Judge judge,
      Identity who,
      String program,
      Permission permission,
      boolean withContents,
      boolean ofFolder) {
    this.ofFolder = ofFolder;
    this.judge = judge;
    this.who = who;
    this.name = ofFolder ? program : NameFinder.nameOf(judge.app(), program);
    this.permission = permission;
    this.withContents = withContents;
  }

  /**
   * About a program or a folder. No parameter can name {@code /}, but its rules hold beneath it.
   */
  public static Question ofPlace(Judge judge, Identity who, String name, Permission permission) {
    return new Question(judge, who, name, permission, false, name.equals("/"));
  }

  /** The same question, put to another policy. */
  public Question before(Judge other) {
    return new Question(other, who, name, permission, withContents, ofFolder);
  }

  public Verdict verdict() {
    return withContents
        ? judge.decideWithContents(who, name, permission)
        : judge.decide(who, deciding(), foundIn(), permission);
  }

  public Explanation explain() {
    return judge.explain(who, deciding(), foundIn(), permission);
  }

  /** Its own name, unless that is permitted and another must be too. */
  private String deciding() {
    String others = judge.app().conventions().dialect().othersBinding(name, judge::hasRulesFor);
    return others == null || !judge.decide(who, name, foundIn(), permission).permits()
        ? name
        : others;
  }

  private FoundIn foundIn() {
    return !ofFolder && judge.app().conventions().path() == null ? FoundIn.PARAMETER : FoundIn.PATH;
  }
}
