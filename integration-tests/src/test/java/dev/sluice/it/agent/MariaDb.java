package dev.sluice.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Tools;
import dev.sluice.testing.Await;
import dev.sluice.testing.Ports;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real MariaDB on loopback, with no accounts. */
final class MariaDb implements AutoCloseable {
  final String host;
  final int port;
  private final Process process;

  /** The driver leaves out only the usual port, so that is taken on an address that has it free. */
  MariaDb() throws IOException {
    Path debian = Path.of("/usr/sbin/mariadbd");
    Path program = Files.isExecutable(debian) ? debian : Tools.find("MariaDB", "mariadbd");
    Path data = Built.scratch("mariadb");
    host = "127.33.6." + (1 + ProcessHandle.current().pid() % 254);
    port = Ports.isFree(host, 3306) ? 3306 : Ports.free();
    Path log = data.resolve("log");
    process =
        new ProcessBuilder(
                program.toString(),
                "--no-defaults",
                "--user=" + System.getProperty("user.name"),
                "--datadir=" + data,
                "--socket=socket",
                "--bind-address=" + host,
                "--port=" + port,
                "--skip-grant-tables",
                "--skip-name-resolve",
                "--innodb-log-file-size=4M")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Await.until(
        "MariaDB is up",
        () -> Disk.read(log).contains("ready for connections") || !process.isAlive());
    assertThat(process.isAlive()).as(Disk.read(log)).isTrue();
  }

  String url(String database) {
    return "jdbc:mariadb://" + host + ":" + port + "/" + database;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
