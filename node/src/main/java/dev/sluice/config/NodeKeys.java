package dev.sluice.config;

import dev.sluice.policy.PolicyKeys;
import java.util.List;

/** The keys at the top of a policy, and those of the node's own sections. */
final class NodeKeys {
  static final List<String> TOP =
      PolicyKeys.of(
          "version require-end mode apps other-apps users roles groups unrestricted deployers templates"
              + " default folders audit postgres syslog metrics ldap rules agent");
  static final List<String> AUDIT =
      PolicyKeys.of(
          "directory key-file allowed sinks node on-failure rotate-size retain-days retain-size"
              + " anonymous-rate anonymous-size sign");
  static final List<String> POSTGRES = PolicyKeys.of("url user password-file");
  static final List<String> SYSLOG =
      PolicyKeys.of(
          "address format framing facility max-size resend ca-file key-store password-file");
  static final List<String> METRICS = PolicyKeys.of("file listen");
  static final List<String> LDAP =
      PolicyKeys.of(
          "url bind password-file base refresh max-age timeout start-tls ca-file allow-cleartext"
              + " sync-timeout login-attributes foreign-members");

  private NodeKeys() {}
}
