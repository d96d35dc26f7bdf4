package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;
import static java.util.Objects.requireNonNull;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Machine;
import dev.sluice.bench.measure.Stopwatch;
import dev.sluice.bench.site.Site;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Tomcat;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Tomcats that differ in one way, with Ann signed in to each. One runs at a time and the others are
 * stopped by a signal, so each pays for its own background threads and for no other's.
 *
 * @param <C> a contender
 */
final class Lineup<C> implements AutoCloseable {
  /** Few enough to leave the compiler a core. */
  private static final int WARMING_CONNECTIONS = 3;

  private static final double IDLE_COMPILER = 0.04;

  private final Map<C, Tomcat> tomcats = new LinkedHashMap<>();

  /** By contender and context path. */
  private final Map<List<Object>, Reply> logins = new HashMap<>();

  private final String[] jvmOptions;
  private @Nullable Tomcat running;

  Lineup(String... jvmOptions) {
    this.jvmOptions = jvmOptions;
  }

  void start(C contender, Tomcat tomcat) {
    switchTo(null);
    tomcats.put(contender, tomcat);
    running = tomcat;
    tomcat.jvm(jvmOptions).jvm(Machine.fixedHeap(256)).start();
    signInTo(contender, Site.CONTEXT);
  }

  /** Has a contender use another's Tomcat. */
  Tomcat join(C contender, C host) {
    tomcats.put(contender, tomcat(host));
    return tomcat(contender);
  }

  void signInTo(C contender, String contextPath) {
    logins.put(
        List.of(contender, contextPath),
        tomcat(contender).send(Call.get(contextPath + "/login?user=ann")));
  }

  /**
   * Repeats the work, which takes a number of connections, until the JIT compiler has been all but
   * idle twice in a row.
   */
  void warmUp(C contender, Effort effort, IntConsumer work) {
    Tomcat tomcat = tomcat(contender);
    Stopwatch all = new Stopwatch();
    work.accept(Wrk.CONNECTIONS);
    for (int idleRounds = 0; idleRounds < 2 && all.seconds() < effort.pick(60, 0); ) {
      // A signal interrupts system calls, and code that has not seen that would be compiled again.
      switchTo(null);
      switchTo(tomcat);
      Stopwatch round = new Stopwatch();
      double before = cpuSeconds(tomcat, "Compiler");
      work.accept(WARMING_CONNECTIONS);
      double compiling = cpuSeconds(tomcat, "Compiler") - before;
      idleRounds = compiling < IDLE_COMPILER * round.seconds() ? idleRounds + 1 : 0;
    }
  }

  /** Makes it the one that runs. */
  Tomcat tomcat(C contender) {
    Tomcat tomcat = requireNonNull(tomcats.get(contender));
    switchTo(tomcat);
    return tomcat;
  }

  /** For turns that are too short for signals. */
  Map<C, Tomcat> runAll() {
    tomcats.values().forEach(tomcat -> signal("CONT", tomcat));
    running = null;
    return tomcats;
  }

  Call asAnn(C contender, Call call) {
    return call.inSessionOf(
        requireNonNull(
            logins.get(
                List.of(
                    contender,
                    call.toString().contains(" " + Site.JSON_CONTEXT + "/")
                        ? Site.JSON_CONTEXT
                        : Site.CONTEXT))));
  }

  Reply send(C contender, Call call) {
    return tomcat(contender).send(asAnn(contender, call));
  }

  /** Ends it in good order. */
  Tomcat finish(C contender) {
    Tomcat tomcat = tomcat(contender);
    tomcats.remove(contender);
    running = null;
    tomcat.close();
    return tomcat;
  }

  @Override
  public void close() {
    tomcats.values().forEach(Tomcat::kill);
  }

  private void switchTo(@Nullable Tomcat next) {
    if (next != running) {
      signal("STOP", running);
      signal("CONT", next);
      running = next;
    }
  }

  private static void signal(String name, @Nullable Tomcat tomcat) {
    if (tomcat != null) {
      Command kill = Command.run(tomcat.base, "sh", "-c", "kill -" + name + " " + tomcat.pid());
      expect("the status of " + kill, 0, kill.status());
    }
  }

  /** Of the threads whose names hold that text. */
  static double cpuSeconds(Tomcat tomcat, String threads) {
    return Disk.list(Path.of("/proc/" + tomcat.pid() + "/task")).stream()
            .filter(thread -> Disk.read(thread.resolve("comm")).contains(threads))
            .map(thread -> "0" + Disk.read(thread.resolve("schedstat")).split(" ")[0])
            .mapToLong(Long::parseLong)
            .sum()
        / 1e9;
  }
}
