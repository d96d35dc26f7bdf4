package dev.sluice.agent;

import dev.sluice.agent.container.ActiveRequests;
import dev.sluice.agent.container.ContainerSupport;
import dev.sluice.agent.hook.Hook;
import dev.sluice.agent.hook.HookLedger;
import dev.sluice.agent.hook.Instrumenter;
import dev.sluice.agent.protect.EntrypointClasses;
import dev.sluice.agent.protect.Handlers;
import dev.sluice.agent.status.AgentStatus;
import dev.sluice.boot.Handoffs;
import dev.sluice.boot.Hooks;
import dev.sluice.boot.Presence;
import dev.sluice.guard.CannotStart;
import dev.sluice.guard.Guard;
import dev.sluice.host.Threads;
import dev.sluice.log.Logs;
import dev.sluice.monitor.Jmx;
import dev.sluice.policy.Policy;
import dev.sluice.reload.PolicyFollower;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;

/** Starts the guard and then the hooks, so that a bad policy leaves the JVM as it was. */
public final class Agent {
  private Agent() {}

  /** Returns an account of what it did. */
  public static String start(String policy, Instrumentation instrumentation, boolean attaching)
      throws CannotStart {
    if (attaching) {
      return startNow(policy, instrumentation, true);
    }
    if (Bystanders.isKnownOne()) {
      return "This JVM is not a server.";
    }
    for (ContainerSupport container : KnownContainers.ALL) {
      if (container.defers(() -> startOrExit(policy, instrumentation), instrumentation)) {
        return "The agent starts with the server.";
      }
    }
    if (Presence.policyFile() == null) {
      SharedServices.leaveToServer(instrumentation);
    }
    return startWithJvm(policy, instrumentation);
  }

  private static String startWithJvm(String policy, Instrumentation instrumentation)
      throws CannotStart {
    try {
      return startNow(policy, instrumentation, false);
    } catch (CannotStart e) {
      if (!e.isJournalInUse()) {
        throw e;
      }
      Bystanders.standBy(e, instrumentation);
      return "Another JVM is the server.";
    }
  }

  private static void startOrExit(String policy, Instrumentation instrumentation) {
    try {
      startWithJvm(policy, instrumentation);
    } catch (CannotStart e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  private static String startNow(String policy, Instrumentation instrumentation, boolean attaching)
      throws CannotStart {
    Path policyFile = policyFile(policy);
    Path enforced = Presence.policyFile();
    if (enforced != null) {
      requireSame(policyFile, enforced, "the agent");
      return "The agent was already enforcing " + enforced + ". Nothing was changed.";
    }
    boolean besideValve = Guard.class.getClassLoader() != Agent.class.getClassLoader();
    if (besideValve) {
      for (Path running : Guard.runningPolicies()) {
        requireSame(policyFile, running, "a Valve");
      }
    }
    if (attaching && !Instrumenter.seesContainer(instrumentation)) {
      throw new CannotStart("this JVM runs neither Tomcat nor any servlet");
    }
    Guard guard = Guard.acquire(policyFile);
    try {
      String hooks = hook(guard, instrumentation, attaching);
      return "The agent enforces "
          + guard.snapshot()
          + (besideValve ? ".\nIt shares that policy and its journal with the Valve" : "")
          + ".\nHooks, by kind and classes: "
          + hooks
          + ".";
    } catch (CannotStart | RuntimeException | LinkageError e) {
      guard.release();
      throw e;
    }
  }

  private static String hook(Guard guard, Instrumentation instrumentation, boolean attaching)
      throws CannotStart {
    HookLedger ledger = new HookLedger(guard);
    ActiveRequests active = new ActiveRequests();
    EntrypointClasses entrypoints = new EntrypointClasses(guard, ledger::problem);
    AgentChecks checks = new AgentChecks(guard, active, ledger, entrypoints);
    List<Hook> inContainers = new ArrayList<>();
    for (ContainerSupport container : KnownContainers.ALL) {
      inContainers.addAll(container.hooks());
      Handoffs.addPools(container.threadPools());
    }
    Instrumenter instrumenter = new Instrumenter(instrumentation, ledger, inContainers);
    Hooks.install(checks);
    instrumenter.install(Handlers.hookPointsOf(guard.snapshot().policy()));
    Presence.announce(guard.policyFile(), Guard.class.getClassLoader());
    guard.follow(
        new PolicyFollower() {
          @Override
          public void prepare(Policy next) {
            entrypoints.requireSuccessors(next);
            instrumenter.add(Handlers.hookPointsOf(next));
            ledger.keepOnly(next.entrypoints());
          }
        });
    // The policy may have changed while the first hooks went in.
    instrumenter.add(Handlers.hookPointsOf(guard.snapshot().policy()));
    guard.status().add(new AgentStatus(guard, ledger, KnownContainers.ALL, attaching));
    Jmx.publish(ledger, "Agent", guard.policyFile());
    Runtime.getRuntime()
        .addShutdownHook(
            Threads.daemon(
                "sluice-stop",
                () -> {
                  Logs.release();
                  active.drain();
                  guard.release();
                }));
    return ledger.announce();
  }

  /** A relative name starts from {@code CATALINA_BASE} if there is one, as the Valve's does. */
  private static Path policyFile(String option) throws CannotStart {
    if (option.trim().isEmpty()) {
      throw new CannotStart("name the policy, as in -javaagent:sluice-agent.jar=conf/sluice.yaml");
    }
    Path inBase = Paths.get(System.getProperty("catalina.base", "")).resolve(option);
    return (Files.exists(inBase) || !Files.exists(Paths.get(option)) ? inBase : Paths.get(option))
        .toAbsolutePath();
  }

  private static void requireSame(Path wanted, Path running, String who) throws CannotStart {
    if (!Guard.isSameFile(wanted, running)) {
      throw new CannotStart(who + " here already enforces " + running + ", not " + wanted);
    }
  }
}
