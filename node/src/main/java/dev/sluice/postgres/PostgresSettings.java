package dev.sluice.postgres;

import dev.sluice.host.SecretFile;
import dev.sluice.host.Value;
import java.io.UnsupportedEncodingException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How to reach the database. Immutable, and holds no password. */
public final class PostgresSettings extends Value {
  private static final Pattern USER_IN_URL = Pattern.compile("(?<=[?&])user=([^&]*)&?");

  private final String url;
  private final @Nullable String user;
  private final @Nullable SecretFile password;

  public PostgresSettings(String url, @Nullable String user, @Nullable Path passwordFile) {
    this(url, passwordFile == null ? null : new SecretFile(passwordFile, false), user);
  }

  private PostgresSettings(String url, @Nullable SecretFile password, @Nullable String user) {
    this.url = url;
    this.user = user;
    this.password = password;
  }

  public PostgresSettings withPassword(@Nullable SecretFile password) {
    return new PostgresSettings(url, password, user);
  }

  /** Connects as this user, whomever the URL names. */
  public PostgresSettings withUser(String user) {
    return new PostgresSettings(USER_IN_URL.matcher(url).replaceAll(""), password, user);
  }

  public String url() {
    return url;
  }

  /** Who connects. As in the driver, the last user that the URL names comes first. */
  public @Nullable String user() {
    String connecting = user;
    for (Matcher inUrl = USER_IN_URL.matcher(url); inUrl.find(); ) {
      try {
        connecting = URLDecoder.decode(inUrl.group(1), "UTF-8");
      } catch (UnsupportedEncodingException | IllegalArgumentException e) {
        connecting = inUrl.group(1); // The driver will refuse the URL.
      }
    }
    return connecting;
  }

  public @Nullable SecretFile password() {
    return password;
  }

  public boolean hasSeveralHosts() {
    return toString().contains(",");
  }

  @Override
  protected List<@Nullable Object> values() {
    return Arrays.asList(url, user, password);
  }

  /** The URL without the parts in which someone may have put a secret. */
  @Override
  public String toString() {
    return url.replaceFirst("(?s)//[^?]*@", "//").replaceFirst("(?s)[?;].*", "");
  }
}
