package dev.sluice.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Tools;
import dev.sluice.testing.Await;
import dev.sluice.testing.Ports;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.server.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real PgBouncer in transaction mode, with one server connection for all of its clients. */
final class PgBouncer implements AutoCloseable {
  private final int port = Ports.free();
  private final Path folder;
  private final Process process;

  PgBouncer(TestPostgres postgres) throws IOException {
    Path debian = Path.of("/usr/sbin/pgbouncer");
    Path program = Files.isExecutable(debian) ? debian : Tools.find("PgBouncer", "pgbouncer");
    // Under root it runs as nobody, who may be unable to reach the build's folder.
    folder = Files.createTempDirectory("sluice-pgbouncer");
    Path settings =
        Disk.write(
            folder.resolve("pgbouncer.ini"),
            """
            [databases]
            * = host=127.0.0.1 port=%d user=postgres
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = %d
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            default_pool_size = 1
            %s
            """
                .formatted(
                    postgres.port(),
                    port,
                    System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
    process =
        new ProcessBuilder(program.toString(), settings.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    Await.until("PgBouncer is up", () -> log().contains("process up") || !process.isAlive());
    assertThat(process.isAlive()).as(log()).isTrue();
  }

  /** The same database, through the pooler. */
  String url(String direct) {
    return direct.replaceFirst(":\\d+/", ":" + port + "/");
  }

  private String log() {
    return Disk.read(folder.resolve("log"));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    Disk.delete(folder);
  }
}
