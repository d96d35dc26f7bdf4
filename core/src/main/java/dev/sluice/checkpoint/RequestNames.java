package dev.sluice.checkpoint;

import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.finder.RequestedName;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that one request asks of one app, once each, in the order found. */
final class RequestNames {
  private final List<JudgedName> all = new ArrayList<>(2);

  List<JudgedName> all() {
    return all;
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  void addAll(List<RequestedName> found) {
    for (int i = 0; i < found.size(); i++) {
      add(found.get(i));
    }
  }

  /** Returns the entry that asks this, which may be an earlier one. */
  JudgedName add(RequestedName requested) {
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).requested.asksTheSameAs(requested)) {
        return all.get(i);
      }
    }
    JudgedName name = new JudgedName(requested);
    all.add(name);
    return name;
  }

  /**
   * Judges what is pending. False if that refuses a name, which ends the judging unless the app is
   * only observed.
   */
  boolean judge(Judge judge, Identity who, boolean userIsKnown, Checkpoint at) {
    boolean known = userIsKnown || !judge.app().authorizes();
    for (int i = 0; i < all.size(); i++) {
      JudgedName name = all.get(i);
      if (known ? name.isPending() : name.state == JudgedName.State.FOUND) {
        name.judge(judge, who, known, at);
        if (name.state == JudgedName.State.REFUSED && !judge.app().observes()) {
          return false;
        }
      }
    }
    return true;
  }

  /** Has the names in that state judged again. */
  void reopen(JudgedName.State state) {
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).state == state) {
        all.get(i).state = JudgedName.State.FOUND;
      }
    }
  }

  @Nullable JudgedName firstPending() {
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).isPending()) {
        return all.get(i);
      }
    }
    return null;
  }

  @Nullable JudgedName firstRefused() {
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).state == JudgedName.State.REFUSED) {
        return all.get(i);
      }
    }
    return null;
  }
}
