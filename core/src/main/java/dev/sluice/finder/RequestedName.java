package dev.sluice.finder;

import static java.util.Collections.emptyList;
import static java.util.Objects.requireNonNull;

import dev.sluice.decision.AccessEntry;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.policy.Conventions;
import dev.sluice.policy.Permission;
import dev.sluice.request.UnreadableRequest;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One thing that a request asks for: a permission on a name, or something that must be refused. */
public final class RequestedName {
  private final @Nullable String name;
  private final Permission permission;
  private final FoundIn foundIn;
  private final boolean withContents;
  private final @Nullable Verdict refusal;
  private final List<String> alternatives;
  private final boolean ownRuleBinds;

  private RequestedName(
      @Nullable String name,
      Permission permission,
      FoundIn foundIn,
      boolean withContents,
      @Nullable Verdict refusal,
      List<String> alternatives,
      boolean ownRuleBinds) {
    this.alternatives = alternatives;
    this.ownRuleBinds = ownRuleBinds;
    this.name = name;
    this.permission = permission;
    this.foundIn = foundIn;
    this.withContents = withContents;
    this.refusal = refusal;
  }

  static RequestedName of(String name, Permission permission) {
    return new RequestedName(name, permission, FoundIn.PARAMETER, false, null, emptyList(), true);
  }

  static RequestedName onPath(String name, Permission permission, boolean withContents) {
    return new RequestedName(name, permission, FoundIn.PATH, withContents, null, emptyList(), true);
  }

  /** It is also permitted to whoever may run one of the alternatives. */
  public static RequestedName handler(String name, List<String> alternatives) {
    return new RequestedName(name, Permission.READ, FoundIn.PATH, false, null, alternatives, false);
  }

  /** The same, unless a rule on that very name refuses them. */
  public static RequestedName locator(String name, List<String> alternatives) {
    return new RequestedName(name, Permission.READ, FoundIn.PATH, false, null, alternatives, true);
  }

  static RequestedName refused(
      @Nullable String name, Permission permission, Reason reason, String why) {
    return new RequestedName(
        name,
        permission,
        FoundIn.PARAMETER,
        false,
        Verdict.refusal(reason, why),
        emptyList(),
        true);
  }

  public static RequestedName refused(@Nullable String name, Reason reason, String why) {
    return refused(name, Permission.READ, reason, why);
  }

  /** The cause of an internal error is the caller's to log. */
  static RequestedName unreadable(UnreadableRequest cause) {
    Reason reason =
        cause.kind() == UnreadableRequest.Kind.TOO_LARGE
            ? Reason.TOO_LARGE
            : Reason.UNREADABLE_REQUEST;
    return refused(
        null,
        cause.kind() == UnreadableRequest.Kind.INTERNAL ? Reason.INTERNAL_ERROR : reason,
        String.valueOf(cause.getMessage()));
  }

  /** Null if the request is refused without one. */
  public @Nullable String name() {
    return name;
  }

  public Permission permission() {
    return permission;
  }

  public FoundIn foundIn() {
    return foundIn;
  }

  /**
   * Whether it, or one of its alternatives, is under {@code open} and in reach of the caller's
   * network.
   */
  public boolean isOpenTo(Identity who, Judge judge) {
    Conventions conventions = judge.app().conventions();
    return name != null
        && refusal == null
        && !conventions.open().isEmpty()
        && Stream.concat(Stream.of(name), alternatives.stream())
            .filter(each -> conventions.isOpen(each) && Names.flaw(each, foundIn) == null)
            .anyMatch(each -> judge.networks().refusal(who, each) == null);
  }

  /** Whether it takes all that is inside the name along, as moving a folder does. */
  public boolean withContents() {
    return withContents;
  }

  /** Why it is refused whatever the rules say, if it is. */
  public @Nullable Verdict refusal() {
    return refusal;
  }

  public Verdict verdict(Judge judge, Identity who) {
    if (refusal != null) {
      return refusal;
    }
    Verdict own =
        withContents
            ? judge.decideWithContents(who, requireNonNull(name), permission)
            : judge.decide(who, requireNonNull(name), foundIn, permission);
    if (own.permits() || (ownRuleBinds && isOfOwnRule(own))) {
      return own;
    }
    for (String other : alternatives) {
      Verdict verdict = judge.decide(who, other, foundIn, permission);
      if (verdict.permits()) {
        return verdict;
      }
    }
    return own;
  }

  private boolean isOfOwnRule(Verdict refused) {
    AccessEntry entry = refused.entry();
    return refused.reason() == Reason.NETWORK_DENIED
        || (entry != null && entry.place().name().equals(name));
  }

  public boolean asksTheSameAs(RequestedName other) {
    return Objects.equals(name, other.name)
        && permission == other.permission
        && foundIn == other.foundIn
        && withContents == other.withContents
        && alternatives.equals(other.alternatives)
        && (refusal == null) == (other.refusal == null);
  }
}
