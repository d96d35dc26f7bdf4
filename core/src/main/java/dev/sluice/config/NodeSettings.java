package dev.sluice.config;

import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.host.SecretFile;
import dev.sluice.ldap.LdapSettings;
import dev.sluice.policy.PathReader;
import dev.sluice.policy.PolicyKeys;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code audit}, {@code postgres} and {@code rules} keys: where records and rules are kept. */
public final class NodeSettings {
  private final AuditSettings audit;
  private final boolean recordsAllowed;
  private final boolean runsUnrecorded;
  private final boolean sinksToPostgres;
  private final @Nullable PostgresSettings postgres;
  private final boolean rulesFromPostgres;
  private final @Nullable LdapSettings ldap;

  NodeSettings(Section top, Path base) {
    Section section = top.section("audit", PolicyKeys.AUDIT);
    Set<String> sinks = sinks(section);
    audit = audit(section, base).slf4j(sinks.contains("slf4j")).build();
    recordsAllowed = section.flag("allowed", false);
    runsUnrecorded = section.either("on-failure", "continue", "refuse", false);
    sinksToPostgres = sinks.contains("postgres");
    rulesFromPostgres = top.either("rules", "postgres", "file", false);
    Node ldapNode = top.get("ldap");
    ldap =
        ldapNode == null
            ? null
            : new LdapSettings(ldapNode, PolicyKeys.LDAP, base, SecretFileReader::read);
    Node postgresNode = top.get("postgres");
    postgres = postgresNode == null ? null : postgres(postgresNode, base);
    if (postgres == null) {
      needsPostgres(sinksToPostgres ? section.get("sinks") : null);
      needsPostgres(rulesFromPostgres ? top.get("rules") : null);
    }
  }

  private static void needsPostgres(@Nullable Node user) {
    if (user != null) {
      user.complain("this needs a database; add postgres: {url: 'jdbc:postgresql://host/db'}");
    }
  }

  private static Set<String> sinks(Section audit) {
    if (!audit.has("sinks")) {
      return Collections.singleton("slf4j");
    }
    Set<String> sinks = new HashSet<>();
    for (Node sink : audit.list("sinks")) {
      sinks.add(sink.choice(Arrays.asList("slf4j", "postgres")));
    }
    return sinks;
  }

  private static AuditSettings.Builder audit(Section audit, Path base) {
    Path directory = PathReader.file(audit.get("directory"), base);
    SecretFile key = SecretFileReader.read(audit.get("key-file"), base);
    AuditSettings.Builder settings =
        AuditSettings.builder(
            directory == null ? PathReader.resolve(base, "../logs/sluice") : directory,
            key == null ? new SecretFile(PathReader.resolve(base, "sluice.key"), false) : key);
    String node = audit.text("node");
    if (node != null) {
      settings.node(node);
    }
    if (audit.has("rotate-size")) {
      settings.rotateBytes(audit.size("rotate-size", Long.MAX_VALUE));
    }
    settings.retainBytes(audit.size("retain-size", 0));
    Node days = audit.get("retain-days");
    if (days != null) {
      settings.retainDays(days.number());
    }
    Node rate = audit.get("anonymous-rate");
    if (rate != null) {
      settings.anonymousPerSecond(rate.number());
    }
    return settings;
  }

  private static PostgresSettings postgres(Node node, Path base) {
    Section postgres = node.section(PolicyKeys.POSTGRES);
    String url = postgres.requireText("url", "jdbc:postgresql://127.0.0.1/security");
    if (url.matches("(?i).*([?&;]\\w*password=|//[^/]*:[^/]*@).*")) {
      node.complain("the url holds a password; put that in a file, and name it in password-file");
    } else if (!url.isEmpty() && !url.startsWith("jdbc:postgresql:")) {
      node.complain("the url must start with jdbc:postgresql://");
    }
    return new PostgresSettings(url, postgres.text("user"), null)
        .withPassword(SecretFileReader.read(postgres.get("password-file"), base));
  }

  public AuditSettings audit() {
    return audit;
  }

  /** Whether permitted runs are recorded too. */
  public boolean recordsAllowed() {
    return recordsAllowed;
  }

  /** Whether a run goes ahead when its record cannot be written. */
  public boolean runsUnrecorded() {
    return runsUnrecorded;
  }

  public boolean sinksToPostgres() {
    return sinksToPostgres;
  }

  public @Nullable PostgresSettings postgres() {
    return postgres;
  }

  public @Nullable LdapSettings ldap() {
    return ldap;
  }

  public boolean rulesFromPostgres() {
    return rulesFromPostgres;
  }

  /** Whether the other keeps records and rules in the same way, so that no restart is needed. */
  public boolean hasSameStores(NodeSettings other) {
    return audit.equals(other.audit)
        && Objects.equals(postgres, other.postgres)
        && sinksToPostgres == other.sinksToPostgres
        && rulesFromPostgres == other.rulesFromPostgres;
  }
}
