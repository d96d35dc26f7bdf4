package dev.sluice.testing.server;

import dev.sluice.testing.Await;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One request on each of many connections, all paused just before their last bytes. Linux only. */
public final class Crowd implements AutoCloseable {
  private static final int HELD_BACK = 2;

  private final List<Wire> wires = new ArrayList<>();
  private final byte[] rest;

  /** Returns when the server has read all that was sent. */
  public Crowd(Server server, int connections, Call call) {
    byte[] bytes = call.bytes();
    byte[] start = Arrays.copyOf(bytes, bytes.length - HELD_BACK);
    rest = Arrays.copyOfRange(bytes, start.length, bytes.length);
    for (int i = 0; i < connections; i++) {
      wires.add(new Wire(server.port).write(start));
    }
    Await.until(
        "the server has read it all",
        Duration.ofMinutes(3),
        () -> wires.stream().map(Wire::localPort).noneMatch(unread()::contains));
  }

  /** Lets all of them go on at once. */
  public List<Reply> finish() {
    wires.forEach(wire -> wire.write(rest));
    return wires.stream().map(Wire::read).toList();
  }

  @Override
  public void close() {
    wires.forEach(Wire::close);
  }

  /** The clients' ports of the connections with bytes on their way to a server. */
  private static Set<Integer> unread() {
    Set<Integer> ports = new HashSet<>();
    for (String table : List.of("/proc/net/tcp", "/proc/net/tcp6")) {
      for (String line : Disk.read(Path.of(table)).lines().skip(1).toList()) {
        String[] cells = line.strip().split("[ :]+");
        if (Long.parseLong(cells[6], 16) > 0) {
          ports.add(Integer.parseInt(cells[2], 16));
        }
        if (Long.parseLong(cells[7], 16) > 0) {
          ports.add(Integer.parseInt(cells[4], 16));
        }
      }
    }
    return ports;
  }
}
