package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputSettingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      [syslog] | mode: enforce                                  | this needs a receiver
      []       | syslog: {address: 'tcp://h'}                   | nothing would be sent
      [syslog] | syslog: {address: 'udp://h:514'}               | use tls://HOST:PORT
      [syslog] | syslog: {address: 'tls://h:70000'}             | use tls://HOST:PORT
      [syslog] | syslog: {address: 'tcp://h', ca-file: ca.pem}  | of no use without TLS
      [syslog] | syslog: {address: 'tls://h', key-store: k.p12} | give both or neither
      [syslog] | syslog: {address: 'tls://h', max-size: 480}    | from 1KB to 1MB
      [syslog] | syslog: {address: 'tls://h', format: cef}      | cannot be "cef"
      []       | metrics: {}                                    | needs a place
      []       | metrics: {listen: 9464}                        | use HOST:PORT
      """)
  void aMistakeIsNamed(String sinks, String line, String message) {
    String policy = "version: 1\napps: {}\naudit: {sinks: " + sinks + "}\n" + line + "\n";
    assertThatThrownBy(() -> PolicyReader.read(policy, Path.of("sluice.yaml")))
        .hasMessageContaining(message);
  }

  @Test
  void everySecretIsListedForTheAgentToProtect() throws Exception {
    String policy =
        """
        version: 1
        apps: {}
        audit: {directory: trail, key-file: root.key, sinks: [syslog, postgres]}
        syslog: {address: 'tls://h', key-store: client.p12, password-file: syslog.password}
        postgres: {url: 'jdbc:postgresql://h/db', password-file: db.password}
        ldap: {url: 'ldaps://h', bind: cn=reader, password-file: ldap.password, base: dc=example}
        """;
    Path folder = Path.of("conf").toAbsolutePath();
    assertThat(
            NodeSettings.of(PolicyReader.read(policy, folder.resolve("sluice.yaml"))).secretFiles())
        .map(file -> folder.relativize(file).toString())
        .containsExactlyInAnyOrder(
            "root.key",
            "trail/seal",
            "trail/signing.1",
            "trail/signing.2",
            "client.p12",
            "syslog.password",
            "db.password",
            "ldap.password");
  }
}
