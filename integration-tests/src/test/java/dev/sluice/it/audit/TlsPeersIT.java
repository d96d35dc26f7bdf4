package dev.sluice.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Tools;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.Rsyslog;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.ldap.TestCertificate;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Jdk;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** TLS from the packaged Valve, as its peers' own documents describe it. */
@Wide
class TlsPeersIT {
  @TempDir Path folder;

  @Test
  void rsyslogHearsTheEndOfTheSession() throws Exception {
    try (Rsyslog rsyslog = new Rsyslog(Tools.rsyslog(), folder)) {
      String policy = Node.RULES + "audit: {sinks: [syslog]}\n" + rsyslog.settings("localhost");
      String before;
      try (Node node = new Node(Flavor.TOMCAT_9, "close-notify", policy)) {
        node.server.start();
        String incident = node.refuse();
        Await.until("it arrives", () -> rsyslog.lines().toString().contains(incident));
        before = rsyslog.ownLog();
      }
      rsyslog.stop();

      assertThat(rsyslog.lines()).anyMatch(line -> line.contains(" stop "));
      assertThat(rsyslog.ownLog().lines().filter(line -> !before.contains(line)))
          .anyMatch(line -> line.contains("exiting on signal"))
          .noneMatch(line -> line.contains("non-properly terminated"));
    }
  }

  @Test
  void urlsFromThePostgresDriversManualWork() throws Exception {
    Path ca = TestCertificate.LOCALHOST.writeCertificate(folder.resolve("ca.pem"));
    Path key = TestCertificate.LOCALHOST.writeKey(folder.resolve("key.pem"));
    if (System.getProperty("user.name").equals("root")) {
      Command.run(folder, "chown", "-R", "nobody", folder);
    }
    Path trusted = folder.resolve("trusted.jks");
    Tools.run(
        folder,
        Path.of(Jdk.tool(Jdk.CURRENT, "keytool")),
        "-importcert",
        "-noprompt",
        "-file",
        ca.toString(),
        "-keystore",
        trusted.toString(),
        "-storetype",
        "JKS",
        "-storepass",
        "unused");
    try (TestPostgres postgres =
        new TestPostgres(
            "fsync = off",
            "ssl = on",
            "ssl_cert_file = '" + ca + "'",
            "ssl_key_file = '" + key + "'")) {
      for (String options :
          List.of(
              "sslfactory=org.postgresql.ssl.DefaultJavaSSLFactory"
                  + "&sslhostnameverifier=org.postgresql.ssl.PGjdbcHostnameVerifier",
              "sslrootcert=" + ca)) {
        String plain = postgres.newDatabase();
        String url = plain.replace("127.0.0.1", "localhost") + "?sslmode=verify-full&" + options;
        String policy =
            Node.RULES
                + "audit: {sinks: [postgres]}\npostgres: {url: '%s', user: postgres}\n"
                    .formatted(url);
        try (Node node = new Node(Flavor.TOMCAT_9, "postgres-tls", policy)) {
          if (!options.contains("sslrootcert")) {
            node.server.jvm("-Djavax.net.ssl.trustStore=" + trusted);
          }
          Command setup = node.sluice("audit", "setup", "--url", plain, "--db-user", "postgres");
          assertThat(setup.status()).as("%s", setup).isZero();
          node.server.start();
          String incident = node.refuse();

          Await.until(
              "it is copied, with " + options,
              () -> TestPostgres.sql(plain, "select id from sluice.records").contains(incident));
        }
      }
    }
  }
}
