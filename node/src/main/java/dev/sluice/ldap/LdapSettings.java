package dev.sluice.ldap;

import dev.sluice.host.SecretFile;
import dev.sluice.policy.PathReader;
import dev.sluice.yaml.Durations;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The {@code ldap} key: how a node reaches its directory. Immutable, and holds no password. */
public final class LdapSettings {
  private static final Duration LONGEST_TIMEOUT = Duration.ofHours(1);

  final List<LdapUrl> urls = new ArrayList<>();
  final @Nullable String bind;
  final @Nullable SecretFile password;
  final String base;
  final boolean startTls;
  final @Nullable Path caFile;
  final Duration timeout;
  final Duration syncTimeout;

  /** Empty for the directory's usual ones. */
  final List<String> loginAttributes = new ArrayList<>();

  final boolean skipsForeignMembers;

  private final boolean allowsCleartext;
  private final Duration refresh;
  private final Duration maxAge;

  /** Reports mistakes to the node. Relative file names start from the folder. */
  public LdapSettings(
      Node node,
      List<String> keys,
      Path folder,
      BiFunction<@Nullable Node, Path, @Nullable SecretFile> secrets) {
    Section ldap = node.section(keys);
    bind = ldap.text("bind");
    password = secrets.apply(ldap.get("password-file"), folder);
    base = Dn.read(ldap.require("base", "dc=example,dc=com"));
    startTls = ldap.flag("start-tls", false);
    caFile = PathReader.file(ldap.get("ca-file"), folder);
    allowsCleartext = ldap.flag("allow-cleartext", false);
    timeout = Durations.read(ldap.get("timeout"), Duration.ofSeconds(10));
    syncTimeout = Durations.read(ldap.get("sync-timeout"), timeout.multipliedBy(6));
    refresh = Durations.read(ldap.get("refresh"), Duration.ofSeconds(60));
    maxAge = Durations.read(ldap.get("max-age"), Duration.ofHours(24));
    skipsForeignMembers = ldap.either("foreign-members", "skip", "fail", false);
    ldap.list("login-attributes").forEach(this::addLoginAttribute);
    readUrls(ldap.require("url", "ldaps://dc1.example.com"));

    if (ldap.has("bind")) {
      ldap.require("password-file", "ldap.password");
    } else if (password != null) {
      ldap.require("bind", "cn=reader,dc=example,dc=com");
    }
    if (maxAge.compareTo(refresh) <= 0) {
      node.complain("max-age must be longer than refresh, or each copy expires before the next");
    }
    if (timeout.compareTo(LONGEST_TIMEOUT) > 0) {
      node.complain("timeout is for one call, and may be 1h at most");
    }
    if (caFile != null && !startTls && urls.stream().anyMatch(url -> !url.isLdaps())) {
      node.complain("ca-file does nothing for an ldap:// url; use ldaps://, or start-tls: true");
    }
  }

  public @Nullable SecretFile password() {
    return password;
  }

  public Duration refresh() {
    return refresh;
  }

  public Duration maxAge() {
    return maxAge;
  }

  /** The settings that bear on who is let in, by key, for comparing two policies. */
  public Map<String, Object> byKey() {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("url", urls.toString());
    settings.put("bind", bind == null ? "none" : bind);
    settings.put("base", base);
    settings.put("start-tls", startTls);
    settings.put("ca-file", caFile == null ? "none" : caFile.toString());
    settings.put("allow-cleartext", allowsCleartext);
    settings.put("refresh", Durations.spell(refresh));
    settings.put("max-age", Durations.spell(maxAge));
    settings.put("login-attributes", loginAttributes.toString());
    settings.put("foreign-members", skipsForeignMembers ? "skip" : "fail");
    return settings;
  }

  /** Equal for settings that make the same copy of one directory, whichever server is asked. */
  String scope() {
    return Dn.key(base) + " " + loginAttributes + (skipsForeignMembers ? " skip" : "");
  }

  private void readUrls(@Nullable Node node) {
    if (node == null) {
      return;
    }
    List<Node> items = node.isList() ? node.list() : Collections.singletonList(node);
    if (items.isEmpty()) {
      node.complain("\"url\" lists no server; write url: ldaps://dc1.example.com");
    }
    items.forEach(this::addUrl);
  }

  private void addUrl(Node node) {
    String text = node.text();
    LdapUrl url = text == null ? null : LdapUrl.parse(text);
    if (url != null) {
      urls.add(url);
      if (bind != null && !url.isLdaps() && !startTls && !url.isLoopback() && !allowsCleartext) {
        node.complain(
            "the password would go to "
                + url
                + " in clear; use ldaps://, or add start-tls: true (or allow-cleartext: true)");
      }
    } else if (text != null) {
      // Not repeated, since it may hold a password.
      node.complain(
          "a url is ldaps://HOST or ldap://HOST, with a :PORT at most; write several as [a, b]");
    }
  }

  private void addLoginAttribute(Node node) {
    String name = node.text();
    if (name != null && name.matches("[A-Za-z][A-Za-z0-9-]*")) {
      loginAttributes.add(name.toLowerCase(Locale.ROOT));
    } else if (name != null) {
      node.complain("\"" + name + "\" is not the name of an attribute, such as uid or mail");
    }
  }
}
