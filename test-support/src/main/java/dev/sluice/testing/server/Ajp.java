package dev.sluice.testing.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One request by AJP 1.3 on loopback, as a proxy sends it. */
@SuppressWarnings("AddressSelection") // Only literal addresses are given
final class Ajp {
  private static final int MOST_BODY_BYTES = 8186;
  private static final int SEND_BODY_CHUNK = 3;
  private static final int SEND_HEADERS = 4;
  private static final int END_RESPONSE = 5;
  private static final List<String> CODED_HEADERS =
      List.of(
          "Content-Type",
          "Content-Language",
          "Content-Length",
          "Date",
          "Last-Modified",
          "Location",
          "Set-Cookie",
          "Set-Cookie2",
          "Servlet-Engine",
          "Status",
          "WWW-Authenticate");

  private final Socket socket;
  private final ByteBuffer body;

  private Ajp(Socket socket, byte[] body) {
    this.socket = socket;
    this.body = ByteBuffer.wrap(body);
  }

  static Reply send(Call call, int port, String from, String claimedClient) throws IOException {
    try (Socket socket = new Socket("127.0.0.1", port, InetAddress.getByName(from), 0)) {
      socket.setSoTimeout(120_000);
      socket.setTcpNoDelay(true);
      Ajp ajp = new Ajp(socket, call.content());
      List<String> head = new String(call.head(), ISO_8859_1).strip().lines().toList();
      ajp.forward(head, claimedClient);
      if (ajp.body.hasRemaining() && !head.contains("Transfer-Encoding: chunked")) {
        ajp.sendBody(MOST_BODY_BYTES);
      }
      return ajp.reply();
    }
  }

  private void forward(List<String> head, String client) throws IOException {
    String[] line = head.get(0).split(" ");
    String[] target = line[1].split("\\?", 2);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    // Forward Request, with the method spelt out in an attribute.
    out.writeShort(0x02FF);
    writeStrings(out, line[2], target[0], client, client, "localhost");
    out.writeShort(80);
    out.writeBoolean(false);
    out.writeShort(head.size() - 1);
    for (String header : head.subList(1, head.size())) {
      writeStrings(out, header.split(": ?", 2));
    }
    out.write(0x0D);
    writeStrings(out, line[0]);
    if (target.length > 1) {
      out.write(0x05);
      writeStrings(out, target[1]);
    }
    out.write(0xFF);
    packet(bytes.toByteArray());
  }

  private void sendBody(int most) throws IOException {
    byte[] chunk = new byte[Math.min(Math.min(most, MOST_BODY_BYTES), body.remaining())];
    body.get(chunk);
    packet(
        chunk.length == 0
            ? chunk
            : ByteBuffer.allocate(2 + chunk.length)
                .putShort((short) chunk.length)
                .put(chunk)
                .array());
  }

  private void packet(byte[] data) throws IOException {
    socket
        .getOutputStream()
        .write(
            ByteBuffer.allocate(4 + data.length)
                .putShort((short) 0x1234)
                .putShort((short) data.length)
                .put(data)
                .array());
  }

  private Reply reply() throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    int status = 0;
    try {
      while (true) {
        in.readShort();
        ByteBuffer packet = ByteBuffer.wrap(in.readNBytes(in.readUnsignedShort()));
        switch (packet.get()) {
          case SEND_BODY_CHUNK -> content.write(packet.array(), 3, packet.getChar());
          case SEND_HEADERS -> status = readHeaders(packet, headers);
          case END_RESPONSE -> {
            return new Reply(status, headers, content.toByteArray(), true);
          }
          default -> sendBody(packet.getChar());
        }
      }
    } catch (EOFException | SocketException brokenOff) {
      return new Reply(status, headers, content.toByteArray(), false);
    }
  }

  private static int readHeaders(ByteBuffer packet, Map<String, List<String>> headers) {
    int status = packet.getChar();
    readString(packet);
    for (int count = packet.getChar(); count > 0; count--) {
      boolean coded = packet.get(packet.position()) == (byte) 0xA0;
      String name = coded ? CODED_HEADERS.get(packet.getChar() - 0xA001) : readString(packet);
      headers.computeIfAbsent(name, first -> new ArrayList<>()).add(readString(packet));
    }
    return status;
  }

  private static void writeStrings(DataOutputStream out, String... texts) throws IOException {
    for (String text : texts) {
      out.writeShort(text.length());
      out.writeBytes(text + "\0");
    }
  }

  private static String readString(ByteBuffer packet) {
    byte[] bytes = new byte[packet.getChar() + 1];
    packet.get(bytes);
    return new String(bytes, 0, bytes.length - 1, ISO_8859_1);
  }
}
