package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Server;
import java.io.IOException;
import java.nio.file.Path;

/** Some of the processors that this JVM may use, as {@code taskset} lists them. */
record Cores(String list) {
  static final Cores ALL =
      new Cores(
          Disk.read(Path.of("/proc/self/status"))
              .split("Cpus_allowed_list:")[1]
              .strip()
              .split("\\s")[0]);

  Cores first() {
    return new Cores(list.split("[,-]")[0]);
  }

  /** The farthest from the first, so that the two are unlikely to be one core's two threads. */
  Cores last() {
    return new Cores(list.replaceFirst(".*[,-]", ""));
  }

  /** What the thread starts from now on is confined too. */
  void pinThisThread() throws IOException {
    Path thread = Path.of("/proc/thread-self").toRealPath();
    taskset("-pc", thread.getFileName());
  }

  /** Moves all the server's threads here. Those that it starts later stay here too. */
  void pin(Server server) {
    taskset("-apc", server.pid());
  }

  private void taskset(String options, Object task) {
    Command taskset = Command.run(Path.of("/"), "taskset", options, list, task);
    expect("the status of " + taskset, 0, taskset.status());
  }
}
