package dev.sluice.checkpoint;

import static dev.sluice.checkpoint.FakeRequest.Passage.PROCEED;
import static dev.sluice.checkpoint.FakeRequest.Passage.STOP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.event.Field;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups from a proxy's header, and rules by network. */
class ProxyTest {
  private static final String HEADERS =
      "parameters: [p], identity: {header: X-User, groups: X-User-Groups, trusted-proxies: [192.0.2.1]%s}";
  private static final String ROLES =
      """
      roles: [staff, temps, 'CN=Temps,DC=corp', 'CORP\\temps', büro]
      default: {read: {grant: [PUBLIC]}}
      folders: {/Fin/pay: {read: {deny: [PUBLIC]}}, /Fin/plans: {read: {deny: [temps]}}}
      """;
  private static final String NETWORKS =
      """
      unrestricted: [user:root]
      templates: {Office: {from: [10.0.0.0/8, '2001:db8::/32']}}
      default: {read: {grant: [PUBLIC]}, write: {grant: [PUBLIC]}}
      folders:
        /Fin/all/admin: {templates: [Office]}
        /Fin/all/admin/keys: {from: [10.1.0.0/16, 203.0.113.0/24], read: {grant: [user:ann]}}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          staff,temps               | staff;temps
          ' Staff , x,,TEMPS'       | staff;temps
          staffs,temp               | ''
          (null)                    | ''
          a,CN=Temps,DC=corp,staff  | staff;CN=Temps,DC=corp
          a,CN=Temps\\,DC=corp      | CN=Temps,DC=corp
          CN=Temps,DC=other         | ''
          x\\,staff                 | ''
          CORP\\temps               | CORP\\temps
          CORP\\\\temps,staff       | staff;CORP\\temps
          bÃ¼ro                     | büro
          büro                      | büro
          """)
  void theRecordHasTheDeclaredRolesInTheHeader(String value, String roles) throws IOException {
    FakeRequest request = proxied("", "/Fin/pay/a").header("X-User-Groups", value);
    assertThat(request.enter()).isEqualTo(STOP);
    assertThat(String.join(";", request.records.get(0).roles())).isEqualTo(roles);
  }

  @Test
  void aDenyOnARoleHolds() throws IOException {
    assertThat(proxied("", "/Fin/plans/a").header("X-User-Groups", "staff").enter())
        .isEqualTo(PROCEED);
    assertThat(proxied("", "/Fin/plans/a").header("X-User-Groups", "staff,temps").enter())
        .isEqualTo(STOP);
    FakeRequest piped =
        new FakeRequest(
            FakeRequest.app(HEADERS.formatted(", separator: '|'"), ROLES),
            "GET /run?p=/Fin/plans/a");
    assertThat(piped.header("X-User", "ann").header("X-User-Groups", "staff|temps").enter())
        .isEqualTo(STOP);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X-User-Groups | temps   | X-User-Groups came more than once
          x-user        | bob     | X-User came more than once
          X_User_Groups | temps   | X-User-Groups came in another spelling
          x-user_groups | temps   | X-User-Groups came in another spelling
          X_USER        | bob     | X-User came in another spelling
          """)
  void aRepeatOrATwinIsRefusedEvenWhereThereIsAGuest(String header, String value, String why)
      throws IOException {
    FakeRequest request =
        proxied(", guest: visitor", "/Fin/a")
            .header("X-User-Groups", "staff")
            .header(header, value);
    assertThat(request.enter()).isEqualTo(STOP);
    assertThat(request.summaries()).containsExactly("refused not_authenticated read /Fin/a");
    assertThat(request.records.get(0).get(Field.RULE)).contains(why);
    assertThat(request.records.get(0).get(Field.USER)).isNull();
  }

  @Test
  void groupsInJsonAreRefusedSinceADenyWouldMissThem() throws IOException {
    assertThat(proxied("", "/Fin/plans/a").header("X-User-Groups", "[\"temps\"]").enter())
        .isEqualTo(STOP);
    assertThat(proxied("", "/Fin/plans/a").header("X-User-Groups", "[team] a").enter())
        .isEqualTo(PROCEED);
  }

  @Test
  void headersFromElsewhereCountForNothing() throws IOException {
    FakeRequest request = proxied("", "/Fin/a").header("X-User-Groups", "staff");
    request.peer = "192.0.2.2";
    assertThat(request.enter()).isEqualTo(STOP);
    assertThat(request.records.get(0).get(Field.RULE))
        .endsWith("X-User came from 192.0.2.2, which is not a trusted proxy");
    assertThat(request.records.get(0).roles()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          203.0.113.9 | 10.0.0.1                        |             | 203.0.113.9
          203.0.113.9 |                                 | 10.0.0.1    | 203.0.113.9
          192.0.2.1   |                                 |             | 192.0.2.1
          192.0.2.1   | 10.0.0.1, 203.0.113.9           |             | 203.0.113.9
          192.0.2.1   | 10.0.0.1;203.0.113.9            |             | 203.0.113.9
          192.0.2.1   | 10.0.0.1,203.0.113.9, 192.0.2.2 |             | 203.0.113.9
          192.0.2.1   | 10.0.0.1                        | 203.0.113.9 | 203.0.113.9
          192.0.2.1   | 10.0.0.1, 203.0.113.9           | 192.0.2.2   | 203.0.113.9
          192.0.2.1   | 203.0.113.9:4711                |             | 203.0.113.9
          192.0.2.1   | [2001:db9::1]:4711              |             | 2001:db9::1
          192.0.2.1   | 10.0.0.1, unknown               |             |
          192.0.2.1   | 10.0.0.1,                       |             |
          192.0.2.1   | localhost                       |             |
          ''          | 10.0.0.1                        |             |
          """)
  void aForwardedAddressCountsOnlyFromATrustedProxy(
      String peer, String lines, String relayed, String judged) throws IOException {
    FakeRequest request =
        from(
                peer,
                "parameters: [p], trusted-proxies: [192.0.2.0/30]",
                "GET /run?p=/Fin/all/admin/a")
            .as("ann");
    request.relayed = relayed;
    for (String line : lines == null ? new String[0] : lines.split(";")) {
      request.header("X-Forwarded-For", line);
    }
    assertThat(request.enter()).isEqualTo(STOP);
    assertThat(request.summaries()).containsExactly("refused network_denied read /Fin/all/admin/a");
    assertThat(Objects.toString(request.records.get(0).get(Field.CLIENT), ""))
        .isEqualTo(Objects.toString(judged, ""));
  }

  @ParameterizedTest
  @CsvSource({
    "10.2.0.1, /Fin/all/admin/a, true",
    "::ffff:10.2.0.1, /Fin/all/admin/a, true",
    "2001:db8:0:0:0:0:0:7%eth0, /Fin/all/admin/a, true",
    "2001:db9::7, /Fin/all/admin/a, false",
    "11.0.0.0, /Fin/all/admin, false",
    "11.0.0.0, /Fin/all/Admin/a, false",
    "11.0.0.0, /Fin/all/administration, true",
    "10.1.0.1, /Fin/all/admin/keys/a, true",
    "10.2.0.1, /Fin/all/admin/keys/a, false",
    "203.0.113.9, /Fin/all/admin/keys/a, false"
  })
  void everyFromOnTheWayBindsEveryone(String address, String program, boolean runs)
      throws IOException {
    String line = "GET /run?p=" + program;
    for (FakeRequest request :
        List.of(
            from(address, "parameters: [p]", line).as("ann"),
            from(address, "parameters: [p]", line).as("root"),
            from(address, "parameters: [p], guest: visitor", line),
            from(address, "parameters: [p], authorize: false", line))) {
      assertThat(request.enter()).isEqualTo(runs ? PROCEED : STOP);
    }
  }

  @Test
  void anOutsiderIsNotAskedToSignIn() throws IOException {
    for (String identity : List.of("container", "application")) {
      FakeRequest request =
          from("11.0.0.1", "parameters: [p], identity: " + identity, "GET /run?p=/Fin/all/admin/a");
      assertThat(request.enter()).isEqualTo(STOP);
      assertThat(request.logins).isZero();
      assertThat(request.records.get(0).get(Field.RULE))
          .isEqualTo("/Fin/all/admin: from [10.0.0.0/8, 2001:db8::/32] (template Office)");
    }
  }

  @Test
  void theAddressOutlastsALateLoginAndBindsAForward() throws IOException {
    FakeRequest request =
        from("11.0.0.1", "parameters: [p], identity: application", "GET /run?p=/Fin/a");
    assertThat(List.of(request.enter(), request.reachServlet("ann"))).containsOnly(PROCEED);
    assertThat(request.dispatch(Dispatch.Kind.INTERNAL, "/run?p=/Fin/all/admin/a", "bob"))
        .isEqualTo(STOP);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ann", "root"})
  void deletingAFolderTakesTheFromsInsideIt(String user) throws IOException {
    assertThat(from("10.2.0.1", "path: /", "DELETE /Fin/all").as(user).enter()).isEqualTo(STOP);
    assertThat(from("10.1.0.1", "path: /", "DELETE /Fin/all").as(user).enter()).isEqualTo(PROCEED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"GET /style.css", "GET /login", "OPTIONS /run"})
  void anAppsFromAlsoKeepsWhatNamesNoProgram(String line) throws IOException {
    String keys = "parameters: [p], open: [/login], from: 10.0.0.0/8";
    FakeRequest outside =
        from("11.0.0.1", keys, line)
            .header("Origin", "https://a.example")
            .header("Access-Control-Request-Method", "GET");
    assertThat(outside.enter()).isEqualTo(STOP);
    assertThat(outside.summaries()).containsExactly("refused network_denied");
    assertThat(from("10.0.0.1", keys, line).enter()).isEqualTo(PROCEED);
  }

  @ParameterizedTest
  @CsvSource({"10.0.0.1, ''", "11.0.0.1, refused network_denied read /Fin/all/admin/login"})
  void anOpenProgramAtAnEntryPointIsBoundToo(String address, String record) throws IOException {
    String keys =
        "dialect: struts2, open: [/Fin/all/admin/login], entrypoints: [{class: a.B, method: run}]";
    FakeRequest request = from(address, keys, "GET /run");
    request.guarded.agentIsHere(true, (point, loader) -> true);
    assertThat(request.enter()).isEqualTo(PROCEED);
    assertThat(request.call("/Fin/all/admin/login", null) == null).isEqualTo(record.isEmpty());
    assertThat(String.join("", request.summaries())).isEqualTo(record);
  }

  @Test
  void observingRecordsAndLetsThrough() throws IOException {
    FakeRequest request =
        from("11.0.0.1", "parameters: [p], mode: observe", "GET /run?p=/Fin/all/admin/a").as("ann");
    assertThat(List.of(request.enter(), request.reachServlet("ann"))).containsOnly(PROCEED);
    assertThat(request.summaries())
        .containsExactly("would_refuse network_denied read /Fin/all/admin/a");
  }

  private static FakeRequest proxied(String more, String program) {
    return new FakeRequest(
            FakeRequest.app(HEADERS.formatted("") + more, ROLES), "GET /run?p=" + program)
        .header("X-User", "ann");
  }

  private static FakeRequest from(String peer, String keys, String line) {
    FakeRequest request = new FakeRequest(FakeRequest.app(keys, NETWORKS), line);
    request.peer = peer;
    return request;
  }
}
