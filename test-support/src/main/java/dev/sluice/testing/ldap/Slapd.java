package dev.sluice.testing.ldap;

import dev.sluice.testing.Await;
import dev.sluice.testing.Ports;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;

/** Debian's OpenLDAP on loopback, with the base and the reader of {@link TestDirectory}. */
public final class Slapd implements AutoCloseable {
  private final Process process;
  private final int port = Ports.free();
  private final int tlsPort = Ports.free();

  /** Only the reader is free of the server's limit of 500 entries. */
  public Slapd(Path program, Path folder, String ldif, String... directives) {
    Path config =
        Disk.write(
            folder.resolve("slapd.conf"), config(folder) + String.join("\n", directives) + "\n");
    Disk.call(() -> Files.createDirectories(folder.resolve("data")));
    Path entries = Disk.write(folder.resolve("entries.ldif"), top() + ldif);
    Command loading = Command.run(folder, program, "-T", "add", "-q", "-f", config, "-l", entries);
    if (loading.status() != 0) {
      throw new AssertionError(loading.err());
    }
    String listeners = "ldap://127.0.0.1:" + port + " ldaps://127.0.0.1:" + tlsPort;
    process =
        Disk.call(
            () ->
                new ProcessBuilder(
                        program.toString(), "-d", "0", "-f", config.toString(), "-h", listeners)
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("slapd.log").toFile())
                    .start());
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    Await.until(
        "slapd listens; see " + folder,
        () -> {
          new Socket(InetAddress.getLoopbackAddress(), port).close();
          return true;
        });
  }

  public String url() {
    return "ldap://localhost:" + port;
  }

  public String ldapsUrl() {
    return "ldaps://localhost:" + tlsPort;
  }

  @Override
  public void close() {
    process.destroy();
    Await.until("slapd has stopped", () -> !process.isAlive());
  }

  private static String config(Path folder) {
    return """
        include /etc/ldap/schema/core.schema
        include /etc/ldap/schema/cosine.schema
        include /etc/ldap/schema/nis.schema
        include /etc/ldap/schema/inetorgperson.schema
        include /etc/ldap/schema/dyngroup.schema
        modulepath /usr/lib/ldap
        moduleload back_mdb
        moduleload dynlist
        moduleload ppolicy
        TLSCertificateFile "%s"
        TLSCertificateKeyFile "%s"
        database mdb
        maxsize 2000000000
        directory "%s"
        suffix "%s"
        index objectClass,cn,uid eq
        limits dn.exact="%s" size.prtotal=unlimited
        """
        .formatted(
            TestCertificate.LOCALHOST.writeCertificate(folder.resolve("ca.pem")),
            TestCertificate.LOCALHOST.writeKey(folder.resolve("key.pem")),
            folder.resolve("data"),
            TestDirectory.BASE,
            TestDirectory.READER);
  }

  private static String top() {
    return """
        dn: dc=example,dc=com
        objectClass: domain
        dc: example

        dn: cn=reader,dc=example,dc=com
        objectClass: organizationalRole
        objectClass: simpleSecurityObject
        cn: reader
        userPassword: %s

        dn: ou=people,dc=example,dc=com
        objectClass: organizationalUnit
        ou: people

        dn: ou=groups,dc=example,dc=com
        objectClass: organizationalUnit
        ou: groups

        """
        .formatted(TestDirectory.PASSWORD);
  }
}
