package dev.sluice.config;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.audit.journal.OwnFiles;
import dev.sluice.host.HostPort;
import dev.sluice.host.SecretFile;
import dev.sluice.ldap.LdapSettings;
import dev.sluice.metrics.MetricsSettings;
import dev.sluice.policy.PathReader;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.syslog.SyslogSettings;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node's own keys: where its records, metrics, rules and people are kept. */
public final class NodeSettings implements Policy.Recording {
  private final AuditSettings audit;
  private final boolean recordsAllowed;
  private final boolean runsUnrecorded;
  private final boolean sinksToPostgres;
  private final @Nullable PostgresSettings postgres;
  private final boolean rulesFromPostgres;
  private final @Nullable LdapSettings ldap;
  private final @Nullable SyslogSettings syslog;
  private final MetricsSettings metrics;

  NodeSettings(Section top, Path base) {
    Section section = top.section("audit", NodeKeys.AUDIT);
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
            : new LdapSettings(ldapNode, NodeKeys.LDAP, base, SecretFileReader::read);
    syslog = syslog(top, sinks.contains("syslog") ? section.get("sinks") : null, base);
    metrics = metrics(top.get("metrics"), base);
    Node postgresNode = top.get("postgres");
    postgres = postgresNode == null ? null : postgres(postgresNode, base);
    if (postgres == null) {
      needsPostgres(sinksToPostgres ? section.get("sinks") : null);
      needsPostgres(rulesFromPostgres ? top.get("rules") : null);
    }
  }

  /** Of a policy that {@link PolicyReader} has read. */
  public static NodeSettings of(Policy policy) {
    return (NodeSettings) policy.recording();
  }

  private static @Nullable SyslogSettings syslog(Section top, @Nullable Node sink, Path base) {
    Node node = top.get("syslog");
    if (node == null && sink != null) {
      sink.complain("this needs a receiver; add syslog: {address: 'tls://siem.example.com:6514'}");
    } else if (node != null && sink == null) {
      node.complain("nothing would be sent; add syslog to the list audit.sinks, or remove this");
    }
    return node == null
        ? null
        : SyslogSettings.read(node, NodeKeys.SYSLOG, base, SecretFileReader::read);
  }

  private static MetricsSettings metrics(@Nullable Node node, Path base) {
    if (node == null) {
      return new MetricsSettings(null, null);
    }
    Section metrics = node.section(NodeKeys.METRICS);
    if (node.isMap() && !metrics.has("file") && !metrics.has("listen")) {
      node.complain("\"metrics\" needs a place; add file: sluice.prom, or listen: 127.0.0.1:9464");
    }
    String listen = metrics.text("listen");
    HostPort address = listen == null ? null : HostPort.parse(listen, 0);
    if (listen != null && address == null) {
      requireNonNull(metrics.get("listen"))
          .complain("\"listen\" cannot be \"" + listen + "\"; use HOST:PORT, as in 127.0.0.1:9464");
    }
    return new MetricsSettings(PathReader.file(metrics.get("file"), base), address);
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
      sinks.add(sink.choice(Arrays.asList("slf4j", "postgres", "syslog")));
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
    settings.signs(audit.flag("sign", true));
    settings.retainBytes(audit.size("retain-size", 0));
    Node days = audit.get("retain-days");
    if (days != null) {
      settings.retainDays(days.number());
    }
    settings.anonymousBytesPerHour(audit.size("anonymous-size", 0));
    Node rate = audit.get("anonymous-rate");
    if (rate != null) {
      settings.anonymousPerSecond(rate.number());
    }
    return settings;
  }

  private static PostgresSettings postgres(Node node, Path base) {
    Section postgres = node.section(NodeKeys.POSTGRES);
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

  @Override
  public boolean recordsAllowed() {
    return recordsAllowed;
  }

  @Override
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

  /** Null unless records go to syslog. */
  public @Nullable SyslogSettings syslog() {
    return syslog;
  }

  public MetricsSettings metrics() {
    return metrics;
  }

  public boolean rulesFromPostgres() {
    return rulesFromPostgres;
  }

  /** Every file that holds a key or a password of this node's. */
  public List<Path> secretFiles() {
    List<Path> files = new ArrayList<>();
    files.add(audit.keyFile());
    files.addAll(OwnFiles.secretsIn(audit.directory()));
    Stream.of(postgres == null ? null : postgres.password(), ldap == null ? null : ldap.password())
        .filter(Objects::nonNull)
        .forEach(password -> files.add(password.path()));
    if (syslog != null) {
      files.addAll(syslog.secretFiles());
    }
    return files;
  }

  /** Whether the other keeps records and rules in the same way, so that no restart is needed. */
  public boolean hasSameStores(NodeSettings other) {
    return audit.equals(other.audit)
        && Objects.equals(postgres, other.postgres)
        && Objects.equals(syslog, other.syslog)
        && metrics.equals(other.metrics)
        && sinksToPostgres == other.sinksToPostgres
        && rulesFromPostgres == other.rulesFromPostgres;
  }
}
