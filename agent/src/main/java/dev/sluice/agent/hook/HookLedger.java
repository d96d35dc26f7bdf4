package dev.sluice.agent.hook;

import static java.util.Collections.singletonList;

import dev.sluice.event.Event;
import dev.sluice.guard.Guard;
import dev.sluice.log.Logs;
import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.HookPoint;
import dev.sluice.text.Escapes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Which hooks are live and which could not be applied. Shown in the log, the journal and JMX. */
public final class HookLedger implements AgentMXBean {
  private static final Logger LOG = Logs.named("dev.sluice.agent");

  final Guard guard;
  private final Map<String, Set<String>> live = new TreeMap<>();

  /** Each with the entry point that it is about, if any. */
  private final Map<String, @Nullable Entrypoint> problems = new LinkedHashMap<>();

  private List<Entrypoint> wanted;
  private boolean announced;

  public HookLedger(Guard guard) {
    this.guard = guard;
    this.wanted = guard.snapshot().policy().entrypoints();
  }

  @Override
  public synchronized List<String> getHooks() {
    List<String> hooks = new ArrayList<>();
    live.forEach((purpose, classes) -> classes.forEach(name -> hooks.add(purpose + ": " + name)));
    return hooks;
  }

  @Override
  public synchronized List<String> getProblems() {
    return new ArrayList<>(problems.keySet());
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
    problem(null, what);
  }

  /** The same for an entry point, for as long as the policy has it. */
  public void problem(@Nullable Entrypoint about, String what) {
    synchronized (this) {
      if (problems.containsKey(what) || isDropped(about)) {
        return;
      }
      problems.put(what, about);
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
              && purpose.equals(EntrypointHook.PURPOSE);
    }
    if (news) {
      LOG.info("Sluice: hook live for {}: {}", purpose, Escapes.terminal(className));
    }
  }

  synchronized boolean isLive(String purpose, String className) {
    return live.getOrDefault(purpose, Collections.emptySet()).contains(className);
  }

  /** Forgets the problems of all other entry points. */
  public synchronized void keepOnly(List<Entrypoint> entrypoints) {
    wanted = entrypoints;
    problems.values().removeIf(this::isDropped);
  }

  private boolean isDropped(@Nullable Entrypoint entrypoint) {
    return entrypoint != null && !HookPoint.without(singletonList(entrypoint), wanted).isEmpty();
  }
}
