package dev.sluice.ldap;

import static dev.sluice.testing.ldap.TestDirectory.BASE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.ldap.LdapFailure.Kind;
import dev.sluice.testing.ldap.TestCertificate;
import dev.sluice.testing.ldap.TestDirectory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.atomic.AtomicInteger;
import javax.naming.NamingException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LdapTlsTest extends QueryFixture {
  @ParameterizedTest
  @CsvSource({"ldaps, false", "ldap, true"})
  void tlsChecksTheIssuerAndTheHost(String scheme, boolean startTls) throws Exception {
    String start = "start-tls: " + startTls;
    use(TestDirectory.withTls(TestCertificate.LOCALHOST));
    assertFails(queryAt(server.url(scheme), start), Kind.CERTIFICATE, "not trusted", "ca-file");
    assertFails(
        queryAt(server.url(scheme), start, "ca-file: ca.pem"),
        Kind.CERTIFICATE,
        "ca.pem: no such file");

    TestCertificate.LOCALHOST.writeCertificate(folder.resolve("ca.pem"));
    assertThat(
            staff(
                queryAt(server.url(scheme), start, "ca-file: ca.pem")
                    .read(null, Clock.systemUTC())))
        .containsExactly("ann");
    String byAddress = server.url(scheme).replace("localhost", "127.0.0.1");
    assertFails(
        queryAt(byAddress, start, "ca-file: ca.pem"), Kind.CERTIFICATE, "another host name");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void filesFromWindowsAreReadThoughEachPartBeginsWithAMark(String encoding) throws Exception {
    use(TestDirectory.withTls(TestCertificate.LOCALHOST));
    LdapQuery query = queryAt(server.url("ldaps"), "ca-file: ca.pem");
    Path ca = TestCertificate.LOCALHOST.writeCertificate(folder.resolve("ca.pem"));
    String marked = "\ufeff" + Files.readString(ca).replace("\n", "\r\n");
    Files.write(ca, (marked + marked).getBytes(encoding));
    Files.write(
        folder.resolve("ldap.password"),
        ("\ufeff" + TestDirectory.PASSWORD + "\r\n").getBytes(encoding));

    assertThat(staff(query.read(null, Clock.systemUTC()))).containsExactly("ann");
  }

  @Test
  void aServerWithoutStartTlsNeverSeesThePassword() throws Exception {
    AtomicInteger binds = countBinds();
    assertFails(
        queryAt(server.url(), "start-tls: true"), Kind.CONNECTION, "StartTLS was not accepted");
    assertThat(binds).hasValue(0);
  }

  @Test
  void aLostConnectionIsNeverOpenedAgainInClear() throws Exception {
    use(TestDirectory.withTls(TestCertificate.LOCALHOST));
    TestCertificate.LOCALHOST.writeCertificate(folder.resolve("ca.pem"));
    LdapSettings settings = queryAt(server.url(), "start-tls: true", "ca-file: ca.pem").settings();
    try (Connection connection = Connection.open(settings, settings.urls.get(0))) {
      server.server.closeAllConnections(false);
      for (int attempt = 0; attempt < 3; attempt++) {
        assertThatThrownBy(() -> connection.lookUp(BASE, "dc")).isInstanceOf(NamingException.class);
      }
    }
  }
}
