package dev.sluice.bench.soak;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.Schema;
import dev.sluice.testing.Rsyslog;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.ldap.Slapd;
import dev.sluice.testing.ldap.TestDirectory;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Installed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The PostgreSQL, OpenLDAP and rsyslog that both nodes use. */
final class Services implements AutoCloseable {
  private static final String ADMIN = "cn=admin," + TestDirectory.BASE;
  private static final String PLANNERS = TestDirectory.group("planners");

  final TestPostgres postgres = new TestPostgres();
  final String database = postgres.newDatabase();
  final Rsyslog rsyslog =
      new Rsyslog(Installed.find("rsyslogd").orElseThrow(), Built.scratch("soak-rsyslog"));

  private final Path folder = Built.scratch("soak-ldap");
  private final Slapd slapd =
      new Slapd(
          Installed.find("slapd").orElseThrow(),
          folder,
          people() + planners(),
          "rootdn " + ADMIN,
          "rootpw soak");
  private boolean zoeIsPlanner;

  Services() throws Exception {
    Schema.setUp(new PostgresSettings(database, TestPostgres.SUPERUSER, null), null);
  }

  /** The policy's keys for all three, and the group that lets Ann in. */
  String settings(Path conf) {
    return "postgres: {url: '%s', user: postgres}\n".formatted(database)
        + rsyslog.settings("localhost")
        + TestDirectory.settings(conf, slapd.url(), "refresh: 5s");
  }

  static String withPlannersFromLdap(String policy) {
    return policy.replace("Planners: [user:ann]", "Planners: {ldap: '" + PLANNERS + "'}");
  }

  /** Zoe joins or leaves, so the nodes take a new copy, and Ann's verdicts stay as they are. */
  void changeMembers() {
    zoeIsPlanner = !zoeIsPlanner;
    String change =
        "dn: %s\nchangetype: modify\n%s: member\nmember: %s\n"
            .formatted(PLANNERS, zoeIsPlanner ? "add" : "delete", TestDirectory.person("zoe"));
    Path ldif = Disk.write(folder.resolve("change.ldif"), change);
    Command modify =
        Command.run(
            folder, "ldapmodify", "-x", "-H", slapd.url(), "-D", ADMIN, "-w", "soak", "-f", ldif);
    expect("the status of " + modify, 0, modify.status());
  }

  /** Which of these incidents rsyslog has not written. */
  Set<String> missingFromSyslog(List<String> incidents) throws IOException {
    Set<String> missing = new HashSet<>(incidents);
    Pattern id = Pattern.compile("\"id\":\"(\\w+)\"");
    try (Stream<String> lines = Files.lines(rsyslog.received())) {
      lines.map(id::matcher).filter(Matcher::find).forEach(found -> missing.remove(found.group(1)));
    }
    return missing;
  }

  @Override
  public void close() {
    slapd.close();
    rsyslog.close();
    postgres.close();
  }

  private static String people() {
    return Stream.of("ann", "bob", "ada", "zoe")
        .map(
            uid ->
                "dn: %s\nobjectClass: inetOrgPerson\nuid: %2$s\ncn: %2$s\nsn: %2$s\n\n"
                    .formatted(TestDirectory.person(uid), uid))
        .collect(Collectors.joining());
  }

  private static String planners() {
    return "dn: %s\nobjectClass: groupOfNames\nmember: %s\nmember: %s\n\n"
        .formatted(PLANNERS, TestDirectory.person("ann"), TestDirectory.person("ada"));
  }
}
