package dev.sluice.it.probe.resources;

import com.zaxxer.hikari.HikariDataSource;
import dev.sluice.it.probe.Runner;
import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StringReader;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;
import org.postgresql.PGConnection;

/** Ways to reach a database, a file or a process. Each write to a database stores the token. */
final class Actions {
  private static final String INSERT = "insert into runs values (?)";

  private final String url;
  private final Connection early;
  private final PreparedStatement preparedEarly;
  private final Connection earlyH2;
  private final HikariDataSource hikari = new HikariDataSource();

  Actions(String url) {
    this.url = url;
    try {
      Class.forName("org.postgresql.Driver");
      Class.forName("org.h2.Driver");
      early = DriverManager.getConnection(url);
      preparedEarly = early.prepareStatement(INSERT);
      earlyH2 = DriverManager.getConnection("jdbc:h2:mem:guarded");
      earlyH2.createStatement().execute("create table if not exists runs (token text)");
    } catch (ClassNotFoundException | SQLException e) {
      throw new IllegalStateException(e);
    }
    hikari.setJdbcUrl(url);
    hikari.setMaximumPoolSize(1);
    hikari.setConnectionInitSql("select 1");
    hikari.setConnectionTestQuery("select 1");
  }

  String attempt(String action, String argument, String token) {
    try {
      Object result = perform(action, argument, token);
      return result instanceof String text ? text : "done";
    } catch (SQLException e) {
      return "SQLState " + e.getSQLState();
    } catch (IOException | NamingException | InterruptedException | RuntimeException e) {
      return e.toString();
    }
  }

  private Object perform(String action, String argument, String token)
      throws SQLException, IOException, NamingException, InterruptedException {
    String literal = INSERT.replace("?", "'" + token + "'");
    return switch (action) {
      case "run" -> Runner.run(token, argument);
      case "run-override" -> new Jobs.Nightly().start(token, argument);
      case "run-order" -> new Jobs.Nightly().place(token, argument);
      case "run-then-connect" -> {
        Runner.run(token, argument);
        yield insertAndClose(DriverManager.getConnection(url), token);
      }
      case "connect" ->
          insertAndClose(DriverManager.getConnection(argument == null ? url : argument), token);
      case "connect-only" -> {
        DriverManager.getConnection(url).close();
        yield true;
      }
      case "early" -> early.createStatement().executeUpdate(literal);
      case "prepared-early" -> {
        preparedEarly.setString(1, token);
        yield preparedEarly.execute();
      }
      case "batch" -> {
        Statement batch = early.createStatement();
        batch.addBatch(literal);
        yield batch.executeBatch();
      }
      case "hikari" -> insertAndClose(hikari.getConnection(), token);
      case "jndi" -> insertAndClose(named(argument).getConnection(), token);
      case "backend" -> backendOf(argument == null ? hikari : named(argument));
      case "unwrap", "copy", "large-object" -> unwrapped(action, literal, token);
      case "h2" -> earlyH2.createStatement().executeUpdate(literal);
      case "h2-source" -> {
        JdbcDataSource source = new JdbcDataSource();
        source.setURL("jdbc:h2:mem:guarded;INIT=" + literal);
        source.getConnection().close();
        yield true;
      }
      case "h2-count" ->
          first(earlyH2, "select count(*) from runs where token = '" + argument + "'");
      case "h2-other" ->
          DriverManager.getConnection("jdbc:h2:mem:free").createStatement().execute("select 1");
      case "process" -> new ProcessBuilder("touch", argument).start().waitFor();
      case "exec" -> Runtime.getRuntime().exec(new String[] {"touch", argument}).waitFor();
      default -> onFile(action, argument);
    };
  }

  private Object unwrapped(String action, String literal, String token)
      throws SQLException, IOException {
    try (Connection pooled = hikari.getConnection()) {
      PGConnection driver = pooled.unwrap(PGConnection.class);
      if (action.equals("large-object")) {
        pooled.setAutoCommit(false);
        long id = driver.getLargeObjectAPI().createLO();
        pooled.commit();
        return id;
      }
      return action.equals("copy")
          ? driver.getCopyAPI().copyIn("copy runs from stdin", new StringReader(token))
          : ((Connection) driver).createStatement().execute(literal);
    }
  }

  private static Object onFile(String action, String name) throws IOException {
    Path path = Path.of(name);
    Path beside = Path.of(System.getProperty("probe.base"), "taken-" + System.nanoTime());
    Object result =
        switch (action) {
          case "input-stream" -> new FileInputStream(name);
          case "output-stream" -> new FileOutputStream(name, true);
          case "random-access" -> new RandomAccessFile(name, "r");
          case "read" -> Files.readAllBytes(path);
          case "write" ->
              Files.writeString(path, "", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
          case "channel" -> FileChannel.open(path);
          case "async-channel" -> AsynchronousFileChannel.open(path);
          case "copy-file" -> Files.copy(path, beside);
          case "link" -> Files.createLink(beside, path);
          case "move" -> Files.move(path, beside);
          case "rename" -> path.toFile().renameTo(beside.toFile());
          case "delete" -> path.toFile().delete();
          case "mkdir" -> path.toFile().mkdirs();
          case "temp-file" -> File.createTempFile("new", null, path.toFile());
          case "chmod" -> path.toFile().setExecutable(true);
          case "nio-chmod" ->
              Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxrwxrwx"));
          case "nio-delete" -> Files.deleteIfExists(path);
          default -> throw new IllegalArgumentException(action);
        };
    if (result instanceof Closeable open) {
      open.close();
    }
    return result;
  }

  private static DataSource named(String name) throws NamingException {
    return (DataSource) new InitialContext().lookup("java:comp/env/jdbc/" + name);
  }

  private static String backendOf(DataSource pool) throws SQLException {
    try (Connection connection = pool.getConnection()) {
      return first(connection, "select pg_backend_pid()");
    }
  }

  private static String first(Connection connection, String query) throws SQLException {
    try (ResultSet rows = connection.createStatement().executeQuery(query)) {
      rows.next();
      return rows.getString(1);
    }
  }

  private static int insertAndClose(Connection connection, String token) throws SQLException {
    try (connection;
        PreparedStatement insert = connection.prepareStatement(INSERT)) {
      insert.setString(1, token);
      return insert.executeUpdate();
    }
  }
}
