package dev.sluice.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.host.HostPort;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricsServerTest {
  private static final byte[] TEXT =
      new Exposition().counter("x_total", "Help.").sample(3, "app", "/a\"\\\n").toBytes();

  private int port;
  private MetricsServer server;

  @BeforeEach
  void listenOnceThePortIsFree() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      port = taken.getLocalPort();
      server = new MetricsServer(HostPort.parse("127.0.0.1", port));
      assertThatThrownBy(() -> server.offer(TEXT)).isInstanceOf(IOException.class);
    }
    server.offer(TEXT);
  }

  @AfterEach
  void close() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource({
    "GET /metrics?a=b HTTP/1.1, 200, true",
    "HEAD /metrics HTTP/1.0, 200, false",
    "GET / HTTP/1.1, 404, false",
    "POST /metrics HTTP/1.1, 405, false",
    "hello, 400, false"
  })
  void onlyAGetOfTheMetricsHasThem(String request, int status, boolean hasThem) throws IOException {
    String answer = ask(request);
    assertThat(answer).startsWith("HTTP/1.1 " + status);
    assertThat(answer.endsWith("x_total{app=\"/a\\\"\\\\\\n\"} 3\n")).isEqualTo(hasThem);
  }

  @Test
  void idleClientsDoNotKeepAScrapeOut() throws IOException {
    List<Socket> idle = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      idle.add(new Socket("127.0.0.1", port));
    }
    assertThat(ask("GET /metrics HTTP/1.1")).contains("x_total");
    for (Socket socket : idle) {
      socket.close();
    }
  }

  private String ask(String request) throws IOException {
    try (Socket socket = new Socket("127.0.0.1", port)) {
      socket.getOutputStream().write((request + "\r\nHost: x\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
