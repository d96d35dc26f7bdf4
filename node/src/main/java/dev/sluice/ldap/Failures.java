package dev.sluice.ldap;

import static dev.sluice.text.Causes.has;

import dev.sluice.ldap.LdapFailure.Kind;
import dev.sluice.text.Causes;
import dev.sluice.yaml.Durations;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.naming.AuthenticationException;
import javax.naming.AuthenticationNotSupportedException;
import javax.naming.InvalidNameException;
import javax.naming.LimitExceededException;
import javax.naming.NoPermissionException;
import javax.naming.PartialResultException;
import javax.naming.ReferralException;
import javax.net.ssl.SSLException;

/** Turns what JNDI throws into a cause that an operator can act on. */
final class Failures {
  /** Active Directory's own reason for a failed bind. */
  private static final Pattern BIND_DATA = Pattern.compile("data (53[123]|701|773|775)\\b");

  private Failures() {}

  static LdapFailure of(Exception failure, LdapSettings settings) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof LdapFailure) {
        return (LdapFailure) cause;
      }
    }
    String said = innermost(failure);
    if (has(failure, CertificateException.class)) {
      return new LdapFailure(Kind.CERTIFICATE, certificate(failure, said), failure);
    }
    if (has(failure, SocketTimeoutException.class) || said.contains("timed out")) {
      String limit = Durations.spell(settings.timeout);
      return new LdapFailure(Kind.TIMEOUT, "no answer within the timeout of " + limit, failure);
    }
    if (failure instanceof AuthenticationException) {
      return new LdapFailure(Kind.BIND, bind(settings, said), failure);
    }
    if (failure instanceof AuthenticationNotSupportedException) {
      String advice = settings.bind == null ? "add bind and password-file, or " : "";
      return because(
          Kind.BIND,
          "the server requires a more secure bind",
          failure,
          advice + "use ldaps:// or start-tls: true");
    }
    if (failure instanceof NoPermissionException || said.contains("successful bind must be")) {
      return because(
          Kind.BIND,
          "the server lets the bind account see nothing",
          failure,
          "check bind, and its rights");
    }
    if (failure instanceof InvalidNameException) {
      return because(
          Kind.BASE,
          "the server rejects a DN as malformed",
          failure,
          "check base and each group's ldap");
    }
    if (failure instanceof LimitExceededException) {
      return because(
          Kind.LIMIT,
          "the server cut its answer short at a size or time limit",
          failure,
          "lift the limit for the bind account (OpenLDAP: olcLimits, size.prtotal=unlimited;"
              + " 389 Directory Server: nsPagedSizeLimit and nsPagedLookThroughLimit)");
    }
    if (failure instanceof PartialResultException || failure instanceof ReferralException) {
      return because(Kind.PARTIAL, "the server refers to another", failure, "name that one in url");
    }
    if (has(failure, UnknownHostException.class)) {
      return new LdapFailure(Kind.CONNECTION, "no host is called " + said, failure);
    }
    if (has(failure, SSLException.class)) {
      return because(
          Kind.CONNECTION,
          "TLS failed",
          failure,
          "ldaps:// is usually on port 636, and start-tls on 389");
    }
    boolean hungUp =
        !settings.startTls
            && settings.urls.stream().anyMatch(url -> !url.isLdaps())
            && (said.contains("closed") || said.contains("reset"));
    String advice = hungUp ? "; if that port expects TLS, write ldaps://" : "";
    return new LdapFailure(
        Kind.CONNECTION, "the connection failed (" + said + ")" + advice, failure);
  }

  static LdapFailure because(Kind kind, String what, Exception failure, String advice) {
    return new LdapFailure(kind, what + " (" + innermost(failure) + "); " + advice, failure);
  }

  private static String certificate(Exception failure, String said) {
    if (has(failure, CertificateExpiredException.class)
        || has(failure, CertificateNotYetValidException.class)) {
      return "the server's certificate is out of date (" + said + "); renew it";
    }
    return said.startsWith("No name") || said.startsWith("No subject alternative")
        ? "the server's certificate is for another host name (" + said + "); use its name in url"
        : "the server's certificate is not trusted (" + said + "); put its CA in ca-file";
  }

  private static String bind(LdapSettings settings, String said) {
    Matcher data = BIND_DATA.matcher(said);
    return "the bind as "
        + settings.bind
        + " was refused ("
        + said
        + "); "
        + (data.find()
            ? "that account is disabled, locked, expired or must change its password"
            : "check bind and the password in password-file");
  }

  /** Active Directory ends its messages with a NUL. */
  private static String innermost(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? Causes.describe(failure).replaceAll("[\\x00\\n]", "") : innermost(cause);
  }
}
