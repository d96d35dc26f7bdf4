package dev.sluice.ldap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.policy.Policy;
import dev.sluice.yaml.InvalidFile;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LdapSettingsTest {
  private static Policy read(String text) throws InvalidFile {
    return PolicyReader.read("version: 1\napps: {}\n" + text + "\n", Path.of("sluice.yaml"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          url: ldap://dc1.example.com                          | in clear
          url: ldap://127.0.0.1.example.com                    | in clear
          url: [ldaps://dc1.example.com, ldap://dc2]           | ldap://dc2 in clear
          url: ldap://dc1.example.com, start-tls: true         |
          url: ldap://dc1.example.com, allow-cleartext: true   |
          url: ldap://127.0.0.1:3890/                          |
          url: 'LDAP://[::1]'                                  |
          url: dc1.example.com                                 | a url is
          url: ldaps://reader:hunter2@dc1                      | a url is
          url: ldaps://dc1:70000                               | a url is
          url: []                                              | lists no server
          url: ldap://localhost, ca-file: ca.pem               | ca-file does nothing
          url: ldaps://dc1, refresh: 60                        | such as 30s
          url: ldaps://dc1, refresh: 2d                        | longer than refresh
          url: ldaps://dc1, login-attributes: ['uid=*']        | not the name of an attribute
          """)
  void checksTheSettings(String keys, String mistake) throws InvalidFile {
    String text = "ldap: {bind: r, password-file: p, base: dc=x, " + keys + "}";
    if (mistake == null) {
      assertThat(NodeSettings.of(read(text)).ldap().refresh()).hasSeconds(60);
    } else {
      assertThatThrownBy(() -> read(text))
          .hasMessageContaining(mistake)
          .hasMessageNotContaining("hunter2");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ldap: {url: ldaps://dc1, base: dc=x, bind: r}                   | needs "password-file"
          ldap: {url: ldaps://dc1, base: example.com}                     | not a distinguished name
          groups: {G: {ldap: 'cn=g,dc=x'}}                                | needs a directory
          groups: {G: {ldap: staff}}                                      | not a distinguished name
          groups: {G: {ldap: cn=g,dc=x}}                                  | unknown key "dc=x"
          groups: {G: {}}                                                 | needs ldap or members
          groups: {G: [user: ann]}                                        | no blank after the colon
          groups: {G: [{user: eve, untill: 2027-01-08}]}                  | did you mean "until"
          groups: {G: [{until: 2027-01-08}]}                              | one user or one group
          groups: {G: [{group: PUBLIC, until: 2027-01-08}]}               | cannot be in
          groups: {G: [{user: eve, until: 2027-02-30}]}                   | use a date
          groups: {G: [{user: eve, until: 01/08/2027}]}                   | use a date
          groups: {G: [{user: eve, until: '2027-01-08T17:00'}]}           | with an offset
          default: {read: {grant: [{user: eve, until: 2027-01-08}]}}      | goes on a member of a group
          """)
  void explainsAMistake(String text, String mistake) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InvalidFile.class)
        .hasMessageContaining(mistake);
  }

  @ParameterizedTest
  @CsvSource({
    "2027-01-08, 2027-01-09T00:00:00Z",
    "2027-01-08T17:00+01:00, 2027-01-08T16:00:00Z",
    "2027-01-08 17:00:30 -05:00, 2027-01-08T22:00:30Z",
    "2027-01-08t17:00z, 2027-01-08T17:00:00Z"
  })
  void readsWhenAMembershipEnds(String until, Instant end) throws InvalidFile {
    Policy policy = read("groups: {G: [{user: eve, until: '" + until + "'}]}");

    assertThat(policy.rules().people().endings().get(0).time()).isEqualTo(end);
  }
}
