package dev.sluice.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Ports for servers that start later, or stop and start again. They lie below the range from which
 * the system picks, so no other test's socket takes one in the meantime.
 */
public final class Ports {
  private static final int LOWEST = 10_000;
  private static final int COUNT = 22_000;

  /** Each JVM starts somewhere else, since several run at once. */
  private static int next = ThreadLocalRandom.current().nextInt(COUNT);

  private Ports() {}

  public static synchronized int free() {
    for (int tries = 0; tries < COUNT; tries++) {
      int port = LOWEST + next++ % COUNT;
      if (isFree("127.0.0.1", port)) {
        return port;
      }
    }
    throw new IllegalStateException("no port is free on loopback");
  }

  public static boolean isFree(String host, int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
      return socket.isBound();
    } catch (IOException e) {
      return false;
    }
  }
}
