package dev.sluice.ldap;

import dev.sluice.policy.Directory;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** A directory as it was read at one time. Immutable. */
public final class Copy {
  /** See {@link LdapSettings#scope}. */
  final String scope;

  private final Directory directory;
  private final String hash;
  private final Instant readAt;

  Copy(Directory directory, String scope, String hash, Instant readAt) {
    this.directory = directory;
    this.scope = scope;
    this.hash = hash;
    this.readAt = readAt.truncatedTo(ChronoUnit.MILLIS);
  }

  public Directory directory() {
    return directory;
  }

  /** SHA-256 of the content, in hexadecimal: the same on each node that has read the same. */
  public String hash() {
    return hash;
  }

  /** When the last read that gave this content began. */
  public Instant readAt() {
    return readAt;
  }

  Copy confirmedAt(Instant time) {
    return new Copy(directory, scope, hash, time);
  }

  /** Such as {@code 1200 people and 14 groups [3fa85f6457c1]}. */
  @Override
  public String toString() {
    int people = directory.accounts().size();
    int groups = directory.groups().size();
    return people
        + (people == 1 ? " person and " : " people and ")
        + groups
        + (groups == 1 ? " group [" : " groups [")
        + hash.substring(0, 12)
        + "]";
  }
}
