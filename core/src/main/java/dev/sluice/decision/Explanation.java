package dev.sluice.decision;

import dev.sluice.policy.Permission;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A verdict with the steps that led to it. */
public final class Explanation {
  private final Verdict verdict;
  private final List<List<String>> identities;
  private final List<Step> steps;

  private Explanation(Verdict verdict, List<List<String>> identities, List<Step> steps) {
    this.verdict = verdict;
    this.identities = Collections.unmodifiableList(identities);
    this.steps = Collections.unmodifiableList(steps);
  }

  public Verdict verdict() {
    return verdict;
  }

  /** The user's identities, a list for each rank, nearest first. */
  public List<List<String>> identities() {
    return identities;
  }

  public List<Step> steps() {
    return steps;
  }

  /** One place that was consulted. */
  public static final class Step {
    private final String place;
    private final Permission permission;
    private final List<AccessEntry> applying;
    private final @Nullable AccessEntry winner;

    private Step(
        String place,
        Permission permission,
        List<AccessEntry> applying,
        @Nullable AccessEntry winner) {
      this.place = place;
      this.permission = permission;
      this.applying = Collections.unmodifiableList(applying);
      this.winner = winner;
    }

    public String place() {
      return place;
    }

    public Permission permission() {
      return permission;
    }

    /** The entries there for any of the user's identities. */
    public List<AccessEntry> applying() {
      return applying;
    }

    /** The one among them that prevails. */
    public @Nullable AccessEntry winner() {
      return winner;
    }
  }

  static final class Builder {
    private final Memberships memberships;
    private final Identity who;
    private final Member user;
    private final List<Step> steps = new ArrayList<>();

    Builder(Memberships memberships, Identity who) {
      this.memberships = memberships;
      this.who = who;
      this.user = memberships.user(Objects.toString(who.user(), ""));
    }

    void consulted(
        String place, Permission permission, AccessEntries entries, @Nullable Verdict verdict) {
      if (steps.stream().noneMatch(s -> s.place.equals(place) && s.permission == permission)) {
        AccessEntry winner = verdict == null ? null : verdict.entry();
        steps.add(
            new Step(
                place, permission, entries.applyingTo(memberships, user, who.roles()), winner));
      }
    }

    Explanation build(Verdict verdict) {
      return new Explanation(verdict, memberships.ranked(who), steps);
    }
  }
}
