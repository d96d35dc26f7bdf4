package dev.sluice.it.operate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Await;
import dev.sluice.testing.server.Disk;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Another program, which serves a port on loopback until it is closed. */
final class Listener implements AutoCloseable {
  private final Process process;

  Listener(int port, Path folder, Path log, Object... words) {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(words).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("(?i)(https?|all)_proxy"));
    process = Disk.call(builder::start);
    try {
      Await.until(words[0] + " listens; see " + log, () -> !process.isAlive() || accepts(port));
      assertThat(process.isAlive()).as(Disk.read(log)).isTrue();
    } catch (AssertionError e) {
      close();
      throw e;
    }
  }

  private static boolean accepts(int port) throws IOException {
    try (Socket socket = new Socket("127.0.0.1", port)) {
      return socket.isConnected();
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
