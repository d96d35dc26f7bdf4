package dev.sluice.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A PostgreSQL server of the caller's own, on loopback. {@link #SUPERUSER} needs no password; every
 * other user does. Under root it runs as {@code nobody}, since PostgreSQL insists.
 */
public final class TestPostgres implements Closeable {
  public static final String SUPERUSER = "postgres";

  private static final boolean ROOT = System.getProperty("user.name").equals("root");
  private static final int NOBODY = 65534;
  private static @Nullable TestPostgres shared;

  private final Path home = PostgresBinaries.home();
  private final Path work = Files.createTempDirectory("sluice-postgres-data");
  private final Path data = work.resolve("data");
  private final AtomicInteger databases = new AtomicInteger();
  private final int port;
  private @Nullable Process server;

  /** Starts a new server. Each setting is a line of {@code postgresql.conf}. */
  public TestPostgres(String... settings) throws IOException {
    this(null, List.of(settings));
  }

  private TestPostgres(@Nullable TestPostgres primary, List<String> settings) throws IOException {
    port = Ports.free();
    if (ROOT) {
      Files.setAttribute(work, "unix:uid", NOBODY);
    }
    if (primary == null) {
      finish(launch("initdb", "-U", SUPERUSER, "-E", "UTF8", "--locale=C", "--no-sync"));
    } else {
      finish(new ProcessBuilder("cp", "-a", primary.data.toString(), data.toString()).start());
      Files.createFile(data.resolve("standby.signal"));
    }
    Files.write(
        data.resolve("pg_hba.conf"),
        List.of(
            "host all " + SUPERUSER + " 127.0.0.1/32 trust",
            "host replication " + SUPERUSER + " 127.0.0.1/32 trust",
            "host all all 127.0.0.1/32 scram-sha-256"));
    List<String> lines = new ArrayList<>(settings);
    lines.addAll(
        List.of(
            "port = " + port, "listen_addresses = '127.0.0.1'", "unix_socket_directories = ''"));
    Files.write(data.resolve("postgresql.conf"), lines, StandardOpenOption.APPEND);
    start();
  }

  /** One server for all tests in this JVM, which ends with it. Leave it running and unfrozen. */
  public static synchronized TestPostgres shared() {
    if (shared == null) {
      try {
        shared = new TestPostgres("fsync = off");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
    }
    return shared;
  }

  /** Starts a streaming replica of this server, which is restarted for the copy. */
  public synchronized TestPostgres newStandby() throws IOException {
    stop();
    String source = "host=127.0.0.1 port=" + port + " user=" + SUPERUSER;
    TestPostgres standby =
        new TestPostgres(
            this,
            List.of("primary_conninfo = '" + source + "'", "wal_retrieve_retry_interval = 50ms"));
    start();
    return standby;
  }

  /** Makes a standby the primary, and returns when it takes writes. */
  public void promote() throws SQLException {
    sql(url("postgres"), "select pg_promote()");
  }

  /** Stops the server, and starts it again as a standby that follows nobody. */
  public synchronized void demote() throws IOException {
    stop();
    Files.createFile(data.resolve("standby.signal"));
    start();
  }

  public int port() {
    return port;
  }

  /** Makes an empty database, and returns its JDBC URL. */
  public String newDatabase() throws SQLException {
    String name = "test" + databases.incrementAndGet();
    sql(url("postgres"), "create database " + name);
    return url(name);
  }

  public String url(String database) {
    return "jdbc:postgresql://127.0.0.1:" + port + "/" + database;
  }

  /** Runs SQL as the superuser, and returns the first column of any rows. */
  public static List<String> sql(String url, String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url, SUPERUSER, "");
        Statement statement = connection.createStatement()) {
      List<String> column = new ArrayList<>();
      if (statement.execute(sql)) {
        try (ResultSet rows = statement.getResultSet()) {
          while (rows.next()) {
            column.add(rows.getString(1));
          }
        }
      }
      return column;
    }
  }

  /** Starts the server again after {@link #stop}, on the same port. */
  public synchronized void start() throws IOException {
    if (server != null) {
      return;
    }
    Process started = launch("postgres");
    server = started;
    Await.until(
        "PostgreSQL answers",
        () -> !started.isAlive() || !sql(url("postgres"), "select 1").isEmpty());
    if (!started.isAlive()) {
      throw new IOException("PostgreSQL did not start: " + log());
    }
  }

  /** Ends every session and stops, as an operator's restart does. */
  public synchronized void stop() throws IOException {
    Process running = server;
    if (running != null && running.isAlive()) {
      thaw();
      signal("INT", Stream.of(running.toHandle()));
      running.onExit().join();
    }
    server = null;
  }

  /** Hangs the server: connections stay open and are accepted, and nothing answers. */
  public synchronized void freeze() throws IOException {
    signal("STOP", Stream.of(requireNonNull(server).toHandle()));
    signal("STOP", requireNonNull(server).descendants());
  }

  public synchronized void thaw() throws IOException {
    signal("CONT", requireNonNull(server).descendants());
    signal("CONT", Stream.of(requireNonNull(server).toHandle()));
  }

  /** The server's log so far. */
  public String log() throws IOException {
    return new String(Files.readAllBytes(work.resolve("log")), UTF_8);
  }

  @Override
  public void close() {
    try {
      stop();
      PostgresBinaries.deleteTree(work);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Process launch(String program, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    if (ROOT) {
      command.addAll(
          List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
    }
    command.addAll(List.of(home.resolve("bin").resolve(program).toString(), "-D", data.toString()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command)
        .directory(work.toFile())
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.appendTo(work.resolve("log").toFile()))
        .start();
  }

  private void finish(Process process) throws IOException {
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("PostgreSQL could not be set up: " + log());
    }
  }

  /** The status is ignored, since a session may have ended meanwhile. */
  private static void signal(String name, Stream<ProcessHandle> processes) throws IOException {
    String ids = processes.map(process -> " " + process.pid()).collect(Collectors.joining());
    new ProcessBuilder("sh", "-c", "kill -" + name + ids).start().onExit().join();
  }
}
