package dev.sluice.ldap;

import java.io.IOException;
import java.util.Locale;
import javax.naming.AuthenticationException;
import org.jspecify.annotations.Nullable;

/** A read that gave no whole answer. The message names the cause and what to do about it. */
public final class LdapFailure extends IOException {
  /** Stable names, for scripts. In the order in which a read meets them. */
  public enum Kind {
    CONNECTION,
    TIMEOUT,
    CERTIFICATE,
    BIND,
    BASE,
    GROUP,
    LIMIT,
    PARTIAL;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Kind kind;

  LdapFailure(Kind kind, String message) {
    this(kind, message, null);
  }

  LdapFailure(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  /** To try a wrong password on every server would lock the account sooner. */
  public boolean isWrongPassword() {
    return getCause() instanceof AuthenticationException;
  }
}
