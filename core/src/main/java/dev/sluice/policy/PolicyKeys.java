package dev.sluice.policy;

import java.util.Arrays;
import java.util.List;

/**
 * The keys of apps, people, folders and the agent, by section. A test holds the JSON Schema to
 * these.
 */
public final class PolicyKeys {
  static final List<String> APP =
      of(
          "profile mode parameters base strip path names forbid opaque entrypoints handlers dialect open"
              + " roots permissions-table identity guest login-page authorize read require-parents case"
              + " unnamed message origins charset max-body approved from trusted-proxies");
  static final List<String> APPROVED = of("list data");
  static final List<String> PROFILE =
      of(
          "version description parameters base strip path names forbid opaque entrypoints handlers dialect"
              + " open permissions-table identity login-page require-parents case unnamed"
              + " message charset max-body");
  static final List<String> SOURCE =
      of(
          "parameter header join path json xml strip separator base suffix reject needs at when unless");
  static final List<String> CONDITION = of("parameter header json xml is");
  static final List<String> IDENTITY =
      of(
          "session header token trusted-proxies groups separator issuer audience user keys ca-file refresh max-age");
  static final List<String> USER = of("logins");
  static final List<String> GROUP = of("ldap members");
  static final List<String> MEMBER = of("user group until");
  static final List<String> TEMPLATE = of("read write from");
  static final List<String> FOLDER = of("templates read write from");
  static final List<String> RULE = of("grant only deny");
  static final List<String> AGENT = of("entrypoints databases files processes background");
  static final List<String> ENTRYPOINT = of("app class method signature argument name strip");
  static final List<String> APP_ENTRYPOINT =
      of("class method signature argument name strip optional");
  static final List<String> DATABASE = of("url roots paths via");
  static final List<String> FILE = of("path roots paths via");
  static final List<String> PROCESSES = of("commands roots paths via");

  private PolicyKeys() {}

  public static List<String> of(String keys) {
    return Frozen.list(Arrays.asList(keys.split(" ")));
  }
}
