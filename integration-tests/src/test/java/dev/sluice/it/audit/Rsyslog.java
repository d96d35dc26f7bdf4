package dev.sluice.it.audit;

import dev.sluice.it.harness.Tools;
import dev.sluice.testing.Await;
import dev.sluice.testing.ldap.TestCertificate;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Server;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** A real rsyslog with its default limits, which takes only TLS, from a client that it trusts. */
final class Rsyslog implements AutoCloseable {
  final int port = Server.freePort();
  private final Path program = Tools.rsyslog();
  private final Path folder;
  private Process process;

  Rsyslog(Path folder) throws IOException {
    this.folder = folder;
    for (String name : List.of("localhost", "node")) {
      openssl(
          "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=%1$s -addext subjectAltName=DNS:%1$s -keyout %1$s.key -out %1$s.pem"
              .formatted(name));
    }
    openssl("pkcs12 -export -in node.pem -inkey node.key -out node.p12 -passout pass:horse");
    TestCertificate.writeSecret(folder.resolve("password"), "horse\n");
    Disk.write(
        folder.resolve("rsyslog.conf"),
        """
        global(workDirectory="%1$s" defaultNetstreamDriverCAFile="%1$s/node.pem"
          defaultNetstreamDriverCertFile="%1$s/localhost.pem"
          defaultNetstreamDriverKeyFile="%1$s/localhost.key")
        module(load="imtcp" streamDriver.name="gtls" streamDriver.mode="1"
          streamDriver.authMode="x509/certvalid")
        input(type="imtcp" address="127.0.0.1" port="%2$d" ruleset="sluice")
        template(name="line" type="string"
          string="%%app-name%% %%syslogfacility%% %%syslogseverity-text%% %%msgid%% %%msg%%\\n")
        ruleset(name="sluice") { action(type="omfile" file="%1$s/received" template="line") }
        action(type="omfile" file="%1$s/own")
        """
            .formatted(folder, port));
    start();
  }

  /** The policy's {@code syslog} key, for a node that calls it by this name. */
  String settings(String host) {
    return "syslog: {address: 'tls://%2$s:%3$d', ca-file: %1$s/localhost.pem, key-store: %1$s/node.p12, password-file: %1$s/password}\n"
        .formatted(folder, host, port);
  }

  void start() throws IOException {
    // A kill can leave half a line.
    Disk.write(received(), lines().stream().map(line -> line + "\n").collect(Collectors.joining()));
    process =
        new ProcessBuilder(program.toString(), "-n", "-iNONE", "-f", folder + "/rsyslog.conf")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    Await.until(
        "rsyslog listens",
        () -> {
          new Socket("127.0.0.1", port).close();
          return true;
        });
  }

  /** From now on the kernel takes what is sent, and rsyslog never sees it. */
  void freeze() throws IOException {
    Tools.run(folder, Path.of("sh"), "-c", "kill -STOP " + process.pid());
  }

  Path received() {
    return folder.resolve("received");
  }

  List<String> lines() {
    String text = Files.exists(received()) ? Disk.read(received()) : "";
    return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private void openssl(String args) throws IOException {
    Tools.run(folder, Tools.openssl(), args.split(" "));
  }
}
