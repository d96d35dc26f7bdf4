package dev.sluice.decision;

import static java.util.Objects.requireNonNull;

import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The decision, for one application. It is a pure function of the policy, is safe for any number of
 * threads, and allocates nothing when it permits a user, except to read an address. The checkpoints
 * and the commands all call it.
 *
 * <p>Observe mode is not its business: a verdict says what the rules say.
 */
public final class Judge {
  private final App app;
  private final int appNumber;
  private final Memberships memberships;
  private final FolderTree tree;
  private final @Nullable AccessEntries appEntries;
  private final NetworkRules networks;
  private final Identity guest;

  Judge(App app, int appNumber, Memberships memberships, FolderTree tree) {
    this.app = app;
    this.appNumber = appNumber;
    this.memberships = memberships;
    this.tree = tree;
    Place access = app.access();
    this.appEntries =
        access == null ? null : AccessEntries.compile(access, Permission.READ, memberships);
    this.networks = new NetworkRules(app, tree);
    this.guest = Identity.guest(app.guest());
  }

  public App app() {
    return app;
  }

  public NetworkRules networks() {
    return networks;
  }

  /**
   * The guest for an anonymous request, if the app has one. No role that the app cannot learn of.
   */
  public Identity judgedAs(Identity who) {
    if (who.mayBeGuest() && !guest.isAnonymous()) {
      return guest.at(who.address());
    }
    return app.identity().suppliesRoles() ? who : who.withoutRoles();
  }

  /**
   * The roots come first, so that an anonymous caller gets {@code not_authenticated} only for a
   * name that someone could be permitted.
   */
  public Verdict decide(Identity who, String name, FoundIn foundIn, Permission permission) {
    return decide(judgedAs(who), name, foundIn, permission, null);
  }

  /** For moving, copying or deleting: the name, and every rule on something inside it. */
  public Verdict decideWithContents(Identity asker, String name, Permission permission) {
    Verdict verdict = decide(asker, name, FoundIn.PATH, permission);
    Verdict elsewhere = verdict.permits() ? networks.refusalInside(asker, name) : null;
    if (elsewhere != null) {
      return elsewhere;
    }
    if (!verdict.permits() || verdict.entry() == null) {
      return verdict;
    }
    if (permission == Permission.WRITE && app.requiresParents()) {
      // Each folder here is the parent of something inside it.
      Verdict reading = decideWithContents(asker, name, Permission.READ);
      if (!reading.permits()) {
        return reading;
      }
    }
    Folder folder = tree.locate(name);
    Identity who = judgedAs(asker);
    Member user = memberships.user(requireNonNull(who.user()));
    Verdict inside =
        FolderTree.isExactly(folder, name)
            ? refusalInside(folder, user, who.roles(), permission)
            : null;
    return inside == null ? verdict : inside;
  }

  /** The same decision, with the steps that led to it. */
  public Explanation explain(Identity who, String name, FoundIn foundIn, Permission permission) {
    Identity judged = judgedAs(who);
    Explanation.Builder steps = new Explanation.Builder(memberships, judged);
    return steps.build(decide(judged, name, foundIn, permission, steps));
  }

  /** The folders and programs that the policy has rules for, directly beneath a root. */
  public List<String> placesDirectlyBeneath(String root) {
    return tree.locate(root).children.stream()
        .filter(child -> child.place != null)
        .map(child -> Names.child(root, child.segment()))
        .collect(Collectors.toList());
  }

  /** Whether the policy has rules for that very name, or for one that it could be taken for. */
  public boolean hasRulesFor(String name) {
    Folder folder = tree.check(name, FoundIn.PARAMETER);
    return folder.malformed != null || (folder.place != null && FolderTree.isExactly(folder, name));
  }

  private Verdict decide(
      Identity who,
      String name,
      FoundIn foundIn,
      Permission permission,
      Explanation.@Nullable Builder steps) {
    Folder folder = tree.check(name, foundIn);
    Verdict forAnyone = verdictForAnyone(folder, who);
    if (forAnyone != null) {
      return forAnyone;
    }
    String login = who.user();
    if (login == null) {
      return who.refusal();
    }
    Member user = memberships.user(login);
    Verdict outright = memberships.refusalOf(user, who);
    return outright != null
        ? outright
        : verdictOfRules(folder, name, user, who.roles(), permission, steps);
  }

  /** Null if it depends on who asks, and not only on what and from where. */
  private @Nullable Verdict verdictForAnyone(Folder folder, Identity who) {
    if (folder.malformed != null) {
      return folder.malformed;
    }
    if (!folder.withinRootsOf.get(appNumber)) {
      return Verdict.OUTSIDE_ROOTS;
    }
    Verdict elsewhere = networks.refusal(who, folder);
    return elsewhere != null || app.authorizes() ? elsewhere : Verdict.WITHIN_ROOTS;
  }

  private Verdict verdictOfRules(
      Folder folder,
      String name,
      Member user,
      Predicate<String> roles,
      Permission permission,
      Explanation.@Nullable Builder steps) {
    if (memberships.isUnrestricted(user, roles)) {
      return Verdict.UNRESTRICTED;
    }
    Verdict refusal = refusalByApp(user, roles, steps);
    if (refusal != null) {
      return refusal;
    }
    Verdict verdict = nearestEntry(folder, user, roles, permission, steps);
    if (app.requiresParents() && verdict.permits()) {
      refusal = refusalByParents(folder, name, user, roles, steps);
    }
    return refusal == null ? verdict : refusal;
  }

  private @Nullable Verdict refusalByApp(
      Member user, Predicate<String> roles, Explanation.@Nullable Builder steps) {
    if (appEntries == null) {
      return null;
    }
    Verdict verdict = appEntries.verdictFor(memberships, user, roles);
    if (steps != null) {
      steps.consulted("app " + app.contextPath(), Permission.READ, appEntries, verdict);
    }
    if (verdict == null) {
      return Verdict.NO_APP_ENTRY;
    }
    return verdict.permits() ? null : verdict;
  }

  private Verdict nearestEntry(
      Folder from,
      Member user,
      Predicate<String> roles,
      Permission permission,
      Explanation.@Nullable Builder steps) {
    for (Folder at = from; at != null; at = at.parent) {
      Verdict verdict = consult(at, user, roles, permission, steps);
      if (verdict != null) {
        return verdict;
      }
    }
    return Verdict.NO_ENTRY;
  }

  /**
   * A folder without entries is as readable as its parent. So all on the way are readable if none
   * denies and the app's root is granted.
   */
  private @Nullable Verdict refusalByParents(
      Folder folder,
      String name,
      Member user,
      Predicate<String> roles,
      Explanation.@Nullable Builder steps) {
    Folder root = null;
    Folder nearest = FolderTree.isExactly(folder, name) ? folder.parent : folder;
    for (Folder at = nearest; at != null && at.parent != null; at = at.parent) {
      Verdict verdict = consult(at, user, roles, Permission.READ, steps);
      if (verdict != null && !verdict.permits()) {
        return verdict;
      }
      root = at.withinRootsOf.get(appNumber) ? at : root;
    }
    if (root == null) {
      return null;
    }
    Verdict atRoot = nearestEntry(root, user, roles, Permission.READ, steps);
    if (atRoot == Verdict.NO_ENTRY) {
      return Verdict.NO_ROOT_ENTRY;
    }
    return atRoot.permits() ? null : atRoot;
  }

  private @Nullable Verdict refusalInside(
      Folder folder, Member user, Predicate<String> roles, Permission permission) {
    Verdict own = consult(folder, user, roles, permission, null);
    if (own != null && !own.permits()) {
      return own;
    }
    for (Folder child : folder.children) {
      Verdict refusal = refusalInside(child, user, roles, permission);
      if (refusal != null) {
        return refusal;
      }
    }
    return null;
  }

  private @Nullable Verdict consult(
      Folder folder,
      Member user,
      Predicate<String> roles,
      Permission permission,
      Explanation.@Nullable Builder steps) {
    AccessEntries entries = folder.entries(permission);
    Verdict verdict = entries.verdictFor(memberships, user, roles);
    if (steps != null) {
      steps.consulted(folder.path(), permission, entries, verdict);
    }
    return verdict;
  }
}
