package dev.sluice.agent.hook;

import dev.sluice.event.Event;
import dev.sluice.guard.Guard;
import dev.sluice.log.Logs;
import dev.sluice.text.Escapes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import org.slf4j.Logger;

/** Which hooks are live and which could not be applied. Shown in the log, the journal and JMX. */
public final class HookLedger implements AgentMXBean {
  private static final Logger LOG = Logs.named("dev.sluice.agent");

  private final Guard guard;
  private final Map<String, Set<String>> live = new TreeMap<>();
  private final Set<String> problems = new LinkedHashSet<>();
  private boolean announced;

  public HookLedger(Guard guard) {
    this.guard = guard;
  }

  @Override
  public synchronized List<String> getHooks() {
    List<String> hooks = new ArrayList<>();
    live.forEach((purpose, classes) -> classes.forEach(name -> hooks.add(purpose + ": " + name)));
    return hooks;
  }

  @Override
  public synchronized List<String> getProblems() {
    return new ArrayList<>(problems);
  }

  /** Logs what is live so far. From now on, each new kind of hook is logged as it takes. */
  public String announce() {
    StringJoiner kinds = new StringJoiner(", ");
    synchronized (this) {
      announced = true;
      live.forEach((purpose, classes) -> kinds.add(purpose + " (" + classes.size() + ")"));
    }
    LOG.info("Sluice: the agent's hooks are live, by kind and classes: {}", kinds);
    return kinds.toString();
  }

  /** Reports something that leaves a part of the policy unenforced, once. */
  public void problem(String what) {
    synchronized (this) {
      if (!problems.add(what)) {
        return;
      }
    }
    LOG.error("Sluice: {}", Escapes.terminal(what));
    String policy = guard.snapshot().policy().hash();
    guard.trail().record(Event.of("hook_error").policy(policy).detail(what).build());
  }

  void applied(String purpose, String className) {
    boolean news;
    synchronized (this) {
      news = announced && !live.containsKey(purpose);
      news |=
          live.computeIfAbsent(purpose, p -> new TreeSet<>()).add(className)
              && purpose.equals("entrypoints");
    }
    if (news) {
      LOG.info("Sluice: hook live for {}: {}", purpose, Escapes.terminal(className));
    }
  }

  synchronized boolean isLive(String purpose, String className) {
    return live.getOrDefault(purpose, Collections.emptySet()).contains(className);
  }

  synchronized void forget(String purpose) {
    live.remove(purpose);
    if (purpose.equals("entrypoints")) {
      // Those that the new entry points still have are found again.
      problems.removeIf(problem -> problem.startsWith("the entry point"));
    }
  }
}
