package dev.sluice.checkpoint;

import dev.sluice.finder.RequestedName;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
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
    found.forEach(this::add);
  }

  /** Returns the entry that asks this, which may be an earlier one. */
  JudgedName add(RequestedName requested) {
    JudgedName name = first(earlier -> earlier.requested.asksTheSameAs(requested));
    if (name == null) {
      name = new JudgedName(requested);
      all.add(name);
    }
    return name;
  }

  void move(JudgedName.State from, JudgedName.State to) {
    all.forEach(name -> name.state = name.state == from ? to : name.state);
  }

  @Nullable JudgedName firstPending() {
    return first(JudgedName::isPending);
  }

  @Nullable JudgedName firstRefused() {
    return first(name -> name.state == JudgedName.State.REFUSED);
  }

  @Nullable JudgedName first(Predicate<JudgedName> wanted) {
    for (JudgedName name : all) {
      if (wanted.test(name)) {
        return name;
      }
    }
    return null;
  }
}
