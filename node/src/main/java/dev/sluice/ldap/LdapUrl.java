package dev.sluice.ldap;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One server: a scheme, a host and perhaps a port. */
final class LdapUrl {
  private static final Pattern FORM =
      Pattern.compile("(ldaps?://(\\w[\\w.-]*|\\[[0-9a-f:.]+\\])(?::([1-9][0-9]{0,4}))?)/?");
  private static final Pattern LOOPBACK =
      Pattern.compile("localhost|\\[::1\\]|127(\\.(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])){3}");

  private final String text;
  private final String host;

  private LdapUrl(String text, String host) {
    this.text = text;
    this.host = host;
  }

  static @Nullable LdapUrl parse(String text) {
    Matcher url = FORM.matcher(text.toLowerCase(Locale.ROOT));
    boolean valid =
        url.matches() && (url.group(3) == null || Integer.parseInt(url.group(3)) <= 0xFFFF);
    return valid ? new LdapUrl(url.group(1), url.group(2)) : null;
  }

  boolean isLdaps() {
    return text.startsWith("ldaps:");
  }

  /** By its spelling alone: what another name resolves to may change. */
  boolean isLoopback() {
    return LOOPBACK.matcher(host).matches();
  }

  @Override
  public String toString() {
    return text;
  }
}
