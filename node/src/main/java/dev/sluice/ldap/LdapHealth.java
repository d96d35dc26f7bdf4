package dev.sluice.ldap;

import dev.sluice.yaml.Durations;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of a node's LDAP sync at one moment. */
public final class LdapHealth {
  /** When the copy in force was last read or found unchanged; null if there is none. */
  public final @Nullable Instant lastSuccess;

  /** When that copy passes {@code max-age}. */
  public final @Nullable Instant expires;

  /** The cause, while reads are failing; null once one has worked. */
  public final @Nullable String failure;

  /** Why a copy waits for {@code sluice ldap accept}; null if none does. */
  public final @Nullable String heldBack;

  /** Why signed-in users are being refused: no copy, or an expired one. Null if they are not. */
  public final @Nullable String unavailable;

  /** Why a change in the directory may have waited longer than the settings allow; or null. */
  public final @Nullable String overdue;

  /** Members that the copy leaves out, and that may yet exist and so escape a deny. */
  public final List<String> doubts;

  LdapHealth(LdapQuery query, @Nullable Copy copy, Refresher refresher, Instant now) {
    lastSuccess = copy == null ? null : copy.readAt();
    expires = copy == null ? null : query.expiryOf(copy);

    failure = refresher.failure();
    heldBack = refresher.heldBack();
    doubts = refresher.doubts();
    unavailable = query.objectionTo(copy, now);
    Duration allowed = query.settings().refresh().plus(query.settings().syncTimeout);
    overdue =
        copy == null || !now.isAfter(copy.readAt().plus(allowed))
            ? null
            : "the copy is older than the "
                + Durations.spell(allowed)
                + " that refresh and sync-timeout allow";
  }

  public boolean isHealthy() {
    return failure == null
        && heldBack == null
        && unavailable == null
        && overdue == null
        && doubts.isEmpty();
  }
}
