package dev.sluice.testing.ldap;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerConfig;
import com.unboundid.ldap.listener.InMemoryListenerConfig;
import com.unboundid.ldap.listener.interceptor.InMemoryOperationInterceptor;
import com.unboundid.ldap.sdk.Modification;
import com.unboundid.ldap.sdk.ModificationType;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/** UnboundID's server in this process, without a schema, so that it can pose as any other. */
public final class TestDirectory implements AutoCloseable {
  public static final String BASE = "dc=example,dc=com";
  public static final String READER = "cn=reader," + BASE;
  public static final String PASSWORD = "correct h\u00f6rse";

  public final InMemoryDirectoryServer server;

  public TestDirectory() {
    this(config -> {});
  }

  public TestDirectory(InMemoryOperationInterceptor fault) {
    this(config -> config.addInMemoryOperationInterceptor(fault));
  }

  public TestDirectory(Consumer<InMemoryDirectoryServerConfig> changes) {
    server =
        Checked.call(
            () -> {
              InMemoryDirectoryServerConfig config = new InMemoryDirectoryServerConfig(BASE);
              config.setSchema(null);
              config.addAdditionalBindCredentials(READER, PASSWORD);
              config.setListenerConfigs(
                  InMemoryListenerConfig.createLDAPConfig(
                      "ldap", InetAddress.getLoopbackAddress(), 0, null));
              changes.accept(config);
              InMemoryDirectoryServer started = new InMemoryDirectoryServer(config);
              started.startListening();
              return started;
            });
    add(BASE, "objectClass: domain");
    add("ou=people," + BASE, "objectClass: organizationalUnit");
    add("ou=groups," + BASE, "objectClass: organizationalUnit");
  }

  /** With a listener "ldap", which takes StartTLS, and another, "ldaps". */
  public static TestDirectory withTls(TestCertificate certificate) {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    SSLContext tls = certificate.forServer();
    return new TestDirectory(
        config ->
            Checked.call(
                () -> {
                  config.setListenerConfigs(
                      InMemoryListenerConfig.createLDAPConfig(
                          "ldap", loopback, 0, tls.getSocketFactory()),
                      InMemoryListenerConfig.createLDAPSConfig(
                          "ldaps", loopback, 0, tls.getServerSocketFactory(), null));
                  return config;
                }));
  }

  public static String person(String uid) {
    return "uid=" + uid + ",ou=people," + BASE;
  }

  public static String group(String cn) {
    return "cn=" + cn + ",ou=groups," + BASE;
  }

  public String url() {
    return url("ldap");
  }

  public String url(String scheme) {
    return scheme + "://localhost:" + server.getListenPort(scheme);
  }

  /** A policy's {@code ldap} line, with any further keys. Writes the password into the folder. */
  public static String settings(Path folder, String url, String... more) {
    TestCertificate.writeSecret(folder.resolve("ldap.password"), PASSWORD + "\n");
    return "ldap: {url: %s, bind: '%s', password-file: ldap.password, base: '%s'%s}\n"
        .formatted(url, READER, BASE, more.length == 0 ? "" : ", " + String.join(", ", more));
  }

  public TestDirectory add(String dn, String... attributes) {
    List<String> lines = new ArrayList<>(List.of("dn: " + dn));
    lines.addAll(List.of(attributes));
    Checked.call(() -> server.add(lines.toArray(String[]::new)));
    return this;
  }

  public TestDirectory addPeople(String... uids) {
    for (String uid : uids) {
      add(person(uid), "objectClass: inetOrgPerson", "uid: " + uid);
    }
    return this;
  }

  /** Each member is a DN, or else a person's uid. */
  public TestDirectory addGroup(String cn, String... members) {
    add(group(cn), "objectClass: groupOfNames", "cn: " + cn);
    return setMembers(cn, members);
  }

  public TestDirectory setMembers(String cn, String... members) {
    return set(
        group(cn),
        "member",
        Stream.of(members).map(m -> m.contains("=") ? m : person(m)).toArray(String[]::new));
  }

  public TestDirectory set(String dn, String attribute, String... values) {
    Checked.call(
        () -> server.modify(dn, new Modification(ModificationType.REPLACE, attribute, values)));
    return this;
  }

  public TestDirectory delete(String dn) {
    Checked.call(() -> server.delete(dn));
    return this;
  }

  @Override
  public void close() {
    server.shutDown(true);
  }
}
