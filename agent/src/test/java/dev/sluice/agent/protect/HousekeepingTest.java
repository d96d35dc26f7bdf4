package dev.sluice.agent.protect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.agent.jetty.JettySupport;
import dev.sluice.agent.tomcat.TomcatSupport;
import dev.sluice.agent.undertow.UndertowSupport;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HousekeepingTest {
  private final Housekeeping housekeeping =
      new Housekeeping(List.of(new TomcatSupport(), new JettySupport(), new UndertowSupport()));

  @ParameterizedTest
  @CsvSource({
    "dev.sluice.audit.journal.JournalWriter, true",
    "dev.sluice.reload.PolicyFileWatcher, true",
    "dev.sluice.request.SpoolFile, true",
    "dev.sluice.boot.PrivateLoader, true",
    "com.zaxxer.hikari.pool.PoolBase, true",
    "org.apache.tomcat.jdbc.pool.PooledConnection, true",
    "org.apache.tomcat.dbcp.dbcp2.PoolableConnectionFactory, true",
    "org.apache.catalina.realm.DataSourceRealm, true",
    "org.apache.catalina.session.JDBCStore, true",
    "org.eclipse.jetty.security.JDBCLoginService, true",
    "org.wildfly.security.auth.realm.jdbc.JdbcSecurityRealm, true",
    "org.jboss.jca.adapters.jdbc.local.LocalManagedConnectionFactory, true",
    // These are on the stack of an application's own work.
    "dev.sluice.tomcat.javax.ExecutionFilter, false",
    "dev.sluice.checkpoint.GuardedRequest, false",
    "dev.sluice.agent.protect.Resources, false",
    "dev.sluice.boot.Handoffs, false",
    "dev.sluice.auditing.Servlet, false",
    "com.zaxxer.hikari.pool.ProxyStatement, false",
    "org.apache.catalina.authenticator.AuthenticatorBase, false",
    "org.eclipse.jetty.security.SecurityHandler, false",
    "org.wildfly.security.auth.server.SecurityIdentity, false",
    "com.example.ShopRealm, false"
  })
  void onlyWorkThatNoApplicationChoseIsExempt(String className, boolean exempt) {
    assertThat(
            housekeeping.isIn(
                frameOf("java.io.FileInputStream"),
                frameOf(className),
                frameOf("java.lang.Thread")))
        .isEqualTo(exempt);
  }

  @Test
  void askingIsNoHousekeeping() {
    assertThat(housekeeping.isInProgress()).isFalse();
  }

  private static StackTraceElement frameOf(String className) {
    return new StackTraceElement(className, "run", null, -1);
  }
}
