package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.framework.Frameworks;
import dev.sluice.policy.Typo;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypoFinderTest {
  private static final String APP = "apps: {/app: {parameters: [p], roots: [/Fin]}}\n";

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      user:ann user:bob            | put a comma between
      'user:ann; user:bob'         | put a comma between
      user:ann bob                 | did you mean user:ann, user:bob?
      user:ann and bob             | did you mean user:ann, user:bob?
      user:bbo                     | did you mean user:bob?
      user:annn                    | did you mean user:ann?
      user:ann.                    | did you mean user:ann?
      user:zoe                     | did you mean user:zoë?
      'user:CORP\\bob'             | did you mean user:bob?
      user:bob@corp.example        | did you mean user:bob?
      user:Bob\u00a0Ray            | special space (U+00A0)
      user:Bob  Ray                | several blanks
      user:zoe\u0308               | stored apart from its letter
      user:zo\u00c3\u00ab          | another encoding
      user:b\u200dob               | invisible character (U+200D)
      user:Ray\u00admond           | invisible character (U+00AD)
      user:O\u2019Neil             | typographic quote
      user:\u201cbob\u201d         | typographic quote
      user:mary\u2013jo            | typographic dash
      user:\ufb01ona               | form of "fi"
      user:ann\uff0cbob            | form of ","
      user:b\u043eb                | Cyrillic
      user:temp*                   | no wildcards
      user:Bob <bob@example.com>   | as in a mail header
      'user:CORP\\\\cy'            | two backslashes
      user:<bob>                   | punctuation
          user:O&#39;Neil              | HTML escape
          user:bob#left                | did you mean user:bob?
          user:PUBLIC                  | is a group or role
          user:"cy"                    | punctuation
      """)
  void aDenyThatBindsNobodyOpens(String denied, String cause) throws InvalidFile {
    assertOpens(
        APP + "users: [ann, bob, zoë]\nfolders: {/Fin: {read: {deny: [" + denied + "]}}}",
        4,
        cause);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      parameters: [_program _report]            | commas between
      parameters: ['action:*']                  | only "forbid" takes a prefix
      parameters: ['report=']                   | as in a URL
      parameters: [\u201creport\u201d]          | typographic quote
      names: [{parameter: report.}]             | ends in a full stop
      parameters: [p], forbid: ['action:']      | or a colon
      parameters: []                            | nothing in a request to /app is checked
      names: [{join: [a, b;c]}]                 | commas between
      names: [{json: /re\u200bport}]            | invisible
      parameters: [p], forbid: [adhoc debug]    | commas between
      `names: [{parameter: a|b}]`               | commas between
          names: [{parameter: p, when: {parameter: m, is: [run go, 'Run it']}}] | put commas between
          names: [{parameter: p, when: {parameter: 'm=run'}}] | as in a URL
          path: /my%20files                         | percent-encoded
      """)
  void aKeyThatNoRequestHasOpens(String keys, String cause) throws InvalidFile {
    assertOpens("apps: {/app: {roots: [/Fin], " + keys + "}}", 2, cause);
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      parameters: [p]   | /Fin/salaries*              | no wildcards
      parameters: [p]   | /Fin/a,/Fin/b               | an entry of its own
      parameters: [p]   | /Fin/Bob\u2019s             | typographic quote
      parameters: [p]   | /Fin/cafe\u0301             | stored apart
      parameters: [p]   | /Fin/${dept}                | not expanded
          parameters: [p]   | /Fin/sal?ries               | no wildcards
          parameters: [p]   | /Fin/s[0-9]                 | no wildcards
          parameters: [p]   | /Fin/{a,b}                  | no wildcards
          parameters: [p]   | /Fin/R&amp;D                | HTML escape
          parameters: [p]   | /Fin/salaries.              | full stop
          profile: sas9     | /Fin/pay(StoredProcess)     | write /Fin/pay
      profile: struts2  | /Fin/pay!save.action        | write /Fin/pay/save
      """)
  void aFolderThatNoNameIsInOpensOnlyIfItDenies(String keys, String folder, String cause)
      throws InvalidFile {
    String policy =
        "apps: {/app: {roots: [/Fin], "
            + keys
            + "}}\nfolders: {\""
            + folder
            + "\": {read: {%s: [PUBLIC]}}}";
    assertOpens(policy.formatted("deny"), 3, cause);
    assertThat(typos(policy.formatted("grant"))).singleElement().matches(typo -> !typo.opens());
  }

  @Test
  void membersLoginsAndProtectedResourcesAreCheckedToo() throws InvalidFile {
    assertOpens(
        APP + "users: [bob]\ngroups: {Temps: [{user: bbo, until: 2099-01-01}]}",
        4,
        "did you mean user:bob?");
    assertOpens(
        APP + "groups: {Temps: [user:bob]}\ndefault: {read: {deny: [user:bbo]}}",
        4,
        "did you mean user:bob?");
    assertOpens(APP + "users: {bob: {logins: [Bob\u00a0Ray]}}", 3, "special space");
    assertOpens(APP + "agent: {files: [{path: ~/.creds, roots: [/Fin]}]}", 3, "not expanded");
    assertOpens(APP + "agent: {databases: [{url: 'jdbc:h2:*', roots: [/Fin]}]}", 3, "no wildcards");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Temps                  | is a group or role
      AUDITOR                | is a group or role
      Ray, Bob               | did you mean user:Bob Ray?
      cn=x y, dc=example     | did you mean user:cn=x y,dc=example?
      """)
  void aDenyOfSomethingElseThatThePolicyNamesOpens(String login, String cause) throws InvalidFile {
    String people =
        "users: [Bob Ray, 'cn=x y,dc=example']\nroles: [auditor]\ngroups: {Temps: [], admin: [user:admin]}\n";
    assertOpens(
        APP + people + "default: {read: {deny: [user:admin, 'user:" + login + "']}}", 6, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      postgres://db/s               | did you mean jdbc:postgresql://db/s?
      postgersql://db/s             | did you mean jdbc:postgresql://db/s?
      mssql://db                    | did you mean jdbc:sqlserver://db?
      postgresql:/db:1/s            | write ://
      postgresql//db/s              | write ://
      mysql:db:3306/s               | write ://
      postgresql:///db/s            | write ://
      postgresql://db/5432/s        | HOST:PORT/DATABASE
      postgresql://db:5432:s        | HOST:PORT/DATABASE
      postgresql://db/s;ssl=true    | HOST:PORT/DATABASE
      postgresql://app@db/s         | HOST:PORT/DATABASE
      postgresql://${host}/s        | not expanded
      oracle:thin://db/s            | has no @
      postgres                      |
      postgresql:                   |
      postgresql:s                  |
      postgresql://a:1,[::1]:2/s/   |
      postgresql://db/s?a=b/c&d=e   |
      mysql:loadbalance://a,b/s     |
      mysql://app:pw@db:3306/s      |
      mysql:///s                    |
      sqlserver://db;databaseName=s |
      oracle:thin:@//db/s           |
      db2://db/s                    |
      """)
  void aDatabaseThatNoDriverWouldNameSoOpens(String url, String cause) throws InvalidFile {
    String policy = APP + "agent: {databases: [{url: 'jdbc:" + url + "', roots: [/Fin]}]}";
    if (cause == null) {
      assertThat(typos(policy)).isEmpty();
    } else {
      assertOpens(policy, 3, cause);
    }
  }

  @Test
  void aViaOutsideEveryAppOnlyKeepsOut() throws InvalidFile {
    assertThat(typos(APP + "agent: {processes: {roots: [/Fin], via: [/app/run, /db.jsp]}}"))
        .singleElement()
        .matches(typo -> !typo.opens() && typo.toString().contains("\"/db.jsp\" is in no app"));
  }

  @Test
  void ordinaryNamesGetNoWarning() throws InvalidFile {
    String people =
        "[user:Bob Ray, user:O'Neil, 'user:CORP\\bob', 'user:CN=Smith\\, Ann,OU=Staff,DC=corp', 'user:Ray, Bob', user:zoë, user:mary-jo.k@corp.example, user:Иван, user:山田 太郎, user:u101, user:svc$, user:Bob Ray Jr., user:Ngọc]";
    assertThat(
            typos(
                APP
                    + "users: [ann, u100]\ngroups: {Staff: "
                    + people
                    + "}\nfolders: {'/Fin/Q1, Q2 (draft) & 5% ½; x?/Prüfung/予測': {read: {deny: "
                    + people
                    + "}}}"))
        .isEmpty();
  }

  @Test
  void theReleasedPolicyAndTheBundledProfilesHaveNone() throws IOException, InvalidFile {
    assertThat(
            PolicyReader.read(Path.of("../core/src/test/resources/fixtures/policy-v1.yaml"))
                .typos())
        .isEmpty();
    for (String profile : Frameworks.profiles().bundled()) {
      String keys =
          Frameworks.profiles()
              .textOf(profile)
              .replaceAll("(?m)^(version|description):.*", "")
              .indent(4);
      assertThat(typos("apps:\n  /app:\n    roots: [/Fin]\n" + keys)).as(profile).isEmpty();
    }
  }

  private static void assertOpens(String yaml, int line, String cause) throws InvalidFile {
    assertThat(typos(yaml))
        .singleElement()
        .satisfies(
            typo -> {
              assertThat(typo.problem().message()).contains(cause);
              assertThat(typo.problem().line()).isEqualTo(line);
              assertThat(typo.opens()).isTrue();
            });
  }

  private static List<Typo> typos(String yaml) throws InvalidFile {
    return PolicyReader.read("version: 1\n" + yaml, Path.of("sluice.yaml")).typos();
  }
}
