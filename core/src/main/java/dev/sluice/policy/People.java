package dev.sluice.policy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The users, roles and groups of a policy, as they stand at one time and with one directory. */
public final class People {
  private final List<User> users;
  private final List<String> roles;
  private final List<Group> groups;
  private final List<Principal> unrestricted;
  private final List<Principal> deployers;
  private final Instant time;
  private final Directory directory;
  private final @Nullable String unavailable;

  People(
      List<User> users,
      List<String> roles,
      List<Group> groups,
      List<Principal> unrestricted,
      List<Principal> deployers) {
    this.users = Frozen.list(users);
    this.roles = Frozen.list(roles);
    this.groups = Frozen.list(groups);
    this.unrestricted = Frozen.list(unrestricted);
    this.deployers = Frozen.list(deployers);
    this.time = Instant.now();
    this.directory = Directory.EMPTY;
    this.unavailable = directoryGroups().isEmpty() ? null : "the directory has not been read";
  }

  People(People stated, Instant time, Directory directory, @Nullable String unavailable) {
    this.users = stated.users;
    this.roles = stated.roles;
    this.groups = stated.groups;
    this.unrestricted = stated.unrestricted;
    this.deployers = stated.deployers;
    this.time = time;
    this.directory = directory;
    this.unavailable = unavailable;
  }

  /** Those listed under {@code users}. Groups and rules may name others. */
  public List<User> users() {
    return users;
  }

  /** The container roles that count as direct groups. */
  public List<String> roles() {
    return roles;
  }

  public List<Group> groups() {
    return groups;
  }

  public List<Principal> unrestricted() {
    return unrestricted;
  }

  /** Those who are meant to write beneath a root. This grants nothing; it quiets a warning. */
  public List<Principal> deployers() {
    return deployers;
  }

  /** The DNs of the directory's groups that the policy names. */
  public List<String> directoryGroups() {
    return groups.stream()
        .map(Group::inDirectory)
        .filter(Objects::nonNull)
        .distinct()
        .collect(Collectors.toList());
  }

  /** Every membership with an {@code until}, past or to come, earliest first. */
  public List<Ending> endings() {
    List<Ending> endings = new ArrayList<>();
    groups.forEach(group -> addEndings(group.name, group.members, endings));
    addEndings("unrestricted", unrestricted, endings);
    endings.sort(Comparator.comparing(Ending::time));
    return endings;
  }

  /** When memberships and accounts are judged: at first, when the policy was read. */
  public Instant time() {
    return time;
  }

  public Directory directory() {
    return directory;
  }

  /** Why there is no usable copy of a directory that is needed; null if all is well. */
  public @Nullable String unavailable() {
    return unavailable;
  }

  private static void addEndings(String group, List<Principal> members, List<Ending> endings) {
    for (Principal member : members) {
      Instant until = member.until();
      if (until != null) {
        endings.add(new Ending(member, group, until));
      }
    }
  }

  /** A person, with the other names under which they sign in. */
  public static final class User {
    private final String name;
    private final List<String> logins;

    User(String name, List<String> logins) {
      this.name = name;
      this.logins = Frozen.list(logins);
    }

    public String name() {
      return name;
    }

    public List<String> logins() {
      return logins;
    }
  }

  /** A group, with its direct members. */
  public static final class Group {
    private final String name;
    private final int line;
    private final List<Principal> members;
    private final @Nullable String inDirectory;

    Group(String name, int line, List<Principal> members, @Nullable String inDirectory) {
      this.name = name;
      this.line = line;
      this.members = Frozen.list(members);
      this.inDirectory = inDirectory;
    }

    public String name() {
      return name;
    }

    public int line() {
      return line;
    }

    /** Those that the policy lists, whether or not their time has run out. */
    public List<Principal> members() {
      return members;
    }

    /** The DN of the directory's group whose members are this group's too. */
    public @Nullable String inDirectory() {
      return inDirectory;
    }
  }
}
