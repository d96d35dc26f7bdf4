package dev.sluice.ldap;

import java.io.UnsupportedEncodingException;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The search by which a dynamic group gives its members, as in RFC 4516. */
final class MemberUrl {
  private static final Pattern FORM =
      Pattern.compile("(?is)ldap:///([^?]*)(?:\\?(?:\\?(base|one|sub|)(?:\\?([^?]*)\\??)?)?)?");

  /** In the order of their numbers in JNDI. */
  private static final List<String> SCOPES = Arrays.asList("base", "one", "sub");

  final String base;
  final int scope;
  final String filter;

  private MemberUrl(Matcher url) throws UnsupportedEncodingException {
    base = decode(url.group(1));
    scope = Math.max(0, SCOPES.indexOf(decode(url.group(2)).toLowerCase(Locale.ROOT)));
    String given = decode(url.group(3)).trim();
    filter =
        given.isEmpty() ? "(objectClass=*)" : given.startsWith("(") ? given : "(" + given + ")";
  }

  /** Null if it is malformed, or names a host, attributes or an extension. */
  static @Nullable MemberUrl parse(String text) {
    Matcher url = FORM.matcher(text);
    try {
      return url.matches() ? new MemberUrl(url) : null;
    } catch (UnsupportedEncodingException | IllegalArgumentException e) {
      return null;
    }
  }

  private static String decode(@Nullable String part) throws UnsupportedEncodingException {
    return part == null ? "" : URLDecoder.decode(part.replace("+", "%2B"), "UTF-8");
  }
}
