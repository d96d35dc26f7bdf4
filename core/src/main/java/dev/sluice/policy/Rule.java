package dev.sluice.policy;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who is granted and who is denied one permission at one place. */
public final class Rule {
  static final Rule NONE = new Rule(Collections.emptyList(), Collections.emptyList(), null);

  private final List<Principal> grant;
  private final List<Principal> deny;
  private final @Nullable Principal others;

  Rule(List<Principal> grant, List<Principal> deny, @Nullable Principal others) {
    this.others = others;
    this.grant = Frozen.list(grant);
    this.deny = Frozen.list(deny);
  }

  /** Those under {@code grant}, or under {@code only}. */
  public List<Principal> grant() {
    return grant;
  }

  public List<Principal> deny() {
    return deny;
  }

  /** Whether it is written with {@code only}, so that no folder above is asked. */
  public boolean isExclusive() {
    return others != null;
  }

  /** Stands for all whom {@code only} shuts out, on its line. Null without it. */
  public @Nullable Principal others() {
    return others;
  }

  public boolean isEmpty() {
    return grant.isEmpty() && deny.isEmpty() && others == null;
  }
}
