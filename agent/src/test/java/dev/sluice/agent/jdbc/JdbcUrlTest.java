package dev.sluice.agent.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JdbcUrlTest implements HostNames.Resolver {
  private final HostNames hosts = new HostNames(this);
  private final List<String> lookedUp = new ArrayList<>();

  @Override
  public List<InetAddress> addressesOf(String host) throws IOException {
    lookedUp.add(host);
    if (host.equals("localhost")) {
      return List.of(InetAddress.getLoopbackAddress());
    }
    if (!host.matches("db|db\\.example\\.com|192\\.0\\.2\\.5")) {
      throw new UnknownHostException(host);
    }
    return List.of(InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 5}));
  }

  @Override
  public String nameOf(InetAddress address) {
    return "db.example.com";
  }

  @ParameterizedTest(name = "{0} {1} {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          postgresql://db/shared           | is  | postgresql://db/shared2
          postgresql://db/shared           | is  | postgresql://DB.example.com.:05432/sh%61red?ssl=true
          postgresql://192.0.2.5/shared    | is  | postgresql://other:1,db/shared
          postgresql://db:5432/shared      | is  | postgresql://3221225989/shared
          postgresql://db/shared           | is  | postgresql://[::ffff:192.0.2.5]/shared
          postgresql://db:1/shared         | is  | postgresql://other/x?host=db&port=1&dbname=shared
          postgresql://db/shared           | is  | postgresql://192.0.2.5/
          postgresql://db                  | is  | postgresql://192.0.2.5:6432/any
          postgresql://127.0.0.1/shared    | is  | postgresql:shared
          postgresql://localhost/shared    | is  | postgresql://[::1]:5432/shared
          postgresql://localhost/shared    | is  | postgresql://127.1/shared
          postgresql://db/shared/          | is  | postgresql://192.0.2.5/shared
          mariadb://db/shared/             | is  | mariadb://db/shared
          postgresql://db/shared/          | not | postgresql://db/other
          postgresql://db/                 | not | postgresql://192.0.2.5:6432/any
          postgresql://db/shared           | not | postgresql://db:5433/shared
          postgresql://db/shared           | not | postgresql://192.0.2.5/other
          postgresql://db/shared           | not | postgresql://192.0.2.50/shared
          postgresql://db/shared           | not | postgresql://db.example.org/shared
          postgresql://db/shared           | not | mysql://db:5432/shared
          mariadb://127.0.0.1:3306/shared  | is  | mariadb://127.0.0.1/shared?user=app
          mariadb://db/shared              | is  | mysql:loadbalance://a,db:3306/shared
          mariadb://db/shared              | is  | mysql://app:secret@db/shared
          mariadb://db:3307/shared         | is  | mariadb:sequential://address=(port=3307)(host=db)/shared
          mysql://db:3307/shared           | is  | mysql://(host=a,port=1),(host=db,port=3307)/shared
          mysql://db/shared                | is  | mysql://app@[a:1,db:3306]/shared
          mysql://db/shared                | is  | mysql://db:3306
          mysql://localhost/shared         | is  | mysql:///shared
          mysql://localhost/shared         | is  | mysql://[::1]/shared
          mysql://localhost/shared         | is  | mariadb://x/shared?localSocket=/run/mysqld.sock
          mysql://db/shared                | not | mariadb://db:3307/shared
          mysql://db/shared                | not | mariadb://db/other
          sqlserver://db;databaseName=s    | is  | sqlserver://db:1433;encrypt=true;DATABASE={s}
          sqlserver://db:2;databaseName=s  | is  | sqlserver://;serverName=db;portNumber=2;databaseName=s
          sqlserver://db;databaseName=s    | is  | sqlserver://a;failoverPartner=db;databaseName=s
          sqlserver://db;databaseName=s    | is  | jtds:sqlserver://192.0.2.5/s
          sqlserver://db\\one;database=s   | is  | sqlserver://db;instanceName=ONE;database=s
          sqlserver://db\\one;database=s   | is  | sqlserver://db:50001;database=s
          sqlserver://db\\one;database=s   | not | sqlserver://db\\two;database=s
          sqlserver://db;databaseName=s    | not | sqlserver://db:1433;databaseName=t;password={;database=s}
          oracle:thin:@db:1521:orcl        | is  | oracle:thin:scott/tiger@//192.0.2.5/ORCL
          oracle:thin:@db:1522/orcl        | is  | oracle:thin:@tcps://db,b:1522/orcl:pooled?retry_count=3
          oracle:thin:@db/orcl             | is  | oracle:oci:scott/"a@b"@db:1521:orcl
          oracle:thin:@db:2/orcl           | is  | oracle:thin:@(DESCRIPTION=(ADDRESS=(HOST=a)(PORT=1))(ADDRESS = (PORT = 2)(HOST = db))(CONNECT_DATA=(SERVICE_NAME=orcl)))
          oracle:thin:@db:1/orcl           | not | oracle:thin:@(DESCRIPTION=(ADDRESS=(HOST=a)(PORT=1))(ADDRESS=(HOST=db)(PORT=2))(CONNECT_DATA=(SID=orcl)))
          oracle:thin:@db/orcl             | not | oracle:thin:@db:1521:test
          h2:/p/shared                     | is  | h2:file:/p/shared;MODE=MySQL
          h2:/p/shared                     | is  | h2:retry:nio:/p/./q/../shared
          h2:/p/shared                     | is  | h2:tcp://localhost//p/shared
          h2:/p/                           | is  | h2:file:/p/any
          h2:~/shared                      | is  | h2:file:~/./shared
          h2:mem:shared                    | is  | h2:tcp://127.0.0.1:9092/mem:shared
          h2:tcp://db/./shared             | is  | h2:ssl://192.0.2.5:9092/shared
          h2:/p/shared                     | not | h2:file:/p/shared2
          h2:/p/shared                     | not | h2:tcp://db//p/shared
          h2:mem:shared                    | not | h2:./shared
          hsqldb:file:/p/shared            | is  | hsqldb:/p/./shared;shutdown=true
          hsqldb:hsql://db/shared          | is  | hsqldb:hsql://192.0.2.5:9001/shared
          derby:/p/shared                  | is  | derby:directory:/p//shared/;create=true
          derby:shared                     | is  | derby:;databaseName=./shared
          derby://db/shared                | is  | derby://192.0.2.5:1527/shared;user=a
          derby:/p/shared                  | not | derby:directory:/p/shared2
          sqlite:/p/shared.db              | is  | sqlite:file:///p/sh%61red.db?mode=rw
          sqlite:/p/shared.db              | not | sqlite::memory:
          db2://db/shared                  | is  | DB2://db/shared:user=a;
          db2://db/shared                  | not | db2://192.0.2.5/shared
          """)
  void comparesWhatUrlsMeanWithNoFurtherLookUp(String entry, String verdict, String url)
      throws IOException {
    JdbcUrl guarded = entry("jdbc:" + entry);

    assertThat(guarded.covers(new JdbcUrl("jdbc:" + url, null), hosts))
        .isEqualTo(verdict.equals("is"));
    assertThat(lookedUp).isEmpty();
  }

  @Test
  void propertiesCanNameTheDatabase() throws IOException {
    Properties properties = new Properties();
    properties.setProperty("serverName", "db");

    assertThat(
            entry("jdbc:sqlserver://db")
                .covers(new JdbcUrl("jdbc:sqlserver://", properties), hosts))
        .isTrue();
  }

  @Test
  void linksLeadToTheRealFile(@TempDir Path folder) throws IOException {
    Path real =
        Files.createFile(Files.createDirectory(folder.resolve("data")).resolve("shared.mv.db"));
    Files.createSymbolicLink(folder.resolve("link"), real.getParent());
    Files.createSymbolicLink(folder.resolve("alias.mv.db"), real);
    JdbcUrl guarded = entry("jdbc:h2:" + folder + "/data/shared");

    for (String name : List.of("link/shared", "alias")) {
      assertThat(guarded.covers(new JdbcUrl("jdbc:h2:" + folder + "/" + name, null), hosts))
          .isTrue();
    }
  }

  @Test
  void noTextMakesItThrow() {
    String[] drivers = "postgresql mysql sqlserver oracle h2 hsqldb derby sqlite".split(" ");
    String[] pieces =
        "// / : , ; ? & = @ ( ) [ ] { } \\ % . ~ \" \0 1 99999999999 host port tcp: file: hsql:"
            .split(" ");
    Random random = new Random(12);
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder("jdbc:" + drivers[i % drivers.length] + ":");
      random.ints(random.nextInt(10), 0, pieces.length).forEach(n -> text.append(pieces[n]));

      assertThat(JdbcUrl.ofEntry(text.toString()).covers(new JdbcUrl(text + "x", null), hosts))
          .isTrue();
    }
  }

  private JdbcUrl entry(String text) throws IOException {
    JdbcUrl entry = JdbcUrl.ofEntry(text);
    for (String host : entry.hosts()) {
      hosts.lookUp(host);
    }
    lookedUp.clear();
    return entry;
  }
}
