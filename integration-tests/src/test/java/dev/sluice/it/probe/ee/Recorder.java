package dev.sluice.it.probe.ee;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;

/** Stores a token through the server's own pool. Its descriptor makes it an asynchronous EJB. */
public class Recorder {
  public Future<String> later(String token) throws NamingException {
    return CompletableFuture.completedFuture(store(token));
  }

  static String store(String token) throws NamingException {
    try (Connection connection =
            InitialContext.<DataSource>doLookup("java:/jdbc/shared").getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("insert into runs values ('" + token + "')");
      return "done";
    } catch (SQLException e) {
      return "SQLState " + e.getSQLState();
    }
  }
}
