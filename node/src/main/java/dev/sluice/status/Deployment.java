package dev.sluice.status;

import dev.sluice.text.Labelled;
import java.io.File;
import org.jspecify.annotations.Nullable;

/** One application on one Host, and how it is guarded there. Immutable. */
public final class Deployment {
  /** When a Valve and the agent both speak of an application, the earlier state here holds. */
  public enum State implements Labelled {
    ENFORCED,
    OBSERVED,
    /** Guarded by a Valve that has another policy. */
    OTHER_POLICY,
    /** Deployed, and not serving. */
    STOPPED,
    /** In the policy, and served where no Valve reaches. */
    UNGUARDED,
    /** Not in the policy. */
    UNLISTED;

    public static State guarded(boolean observing) {
      return observing ? OBSERVED : ENFORCED;
    }
  }

  /** Empty where the container has no names for its hosts. */
  public final String host;

  /** The context path; {@code /} for the root. */
  public final String path;

  /** Tells parallel deployments apart; usually empty. */
  public final String version;

  /** The folder that it is served from; empty if there is none. */
  public final String content;

  public final State state;

  /** Such as "the Valve"; empty unless it is guarded. */
  public final String by;

  public Deployment(
      String host, String path, String version, String content, State state, String by) {
    this.host = host;
    this.path = path.isEmpty() ? "/" : path;
    this.version = version;
    this.content = content;
    this.state = state;
    this.by = by;
  }

  /**
   * What to give as the content, for a container's real path of {@code /}. Embedded servers give
   * many applications one empty folder, so only one with a {@code WEB-INF} counts.
   */
  public static String contentAt(@Nullable String realPath) {
    return realPath != null && !realPath.isEmpty() && new File(realPath, "WEB-INF").isDirectory()
        ? new File(realPath).getPath()
        : "";
  }

  /** Whether this node's policy is applied to it. */
  public boolean isGuarded() {
    return state == State.ENFORCED || state == State.OBSERVED;
  }

  String key() {
    return host + " " + path + " " + version;
  }
}
