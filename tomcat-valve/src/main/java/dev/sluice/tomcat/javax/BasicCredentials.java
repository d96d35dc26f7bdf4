package dev.sluice.tomcat.javax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.checkpoint.Caller;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.Charset;
import java.security.Principal;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.Realm;
import org.apache.catalina.authenticator.BasicAuthenticator;
import org.apache.catalina.connector.Request;
import org.apache.catalina.realm.CombinedRealm;
import org.apache.tomcat.util.buf.ByteChunk;
import org.jspecify.annotations.Nullable;

/**
 * Whose Basic credentials a request bears. Tomcat looks at them only where a security constraint
 * applies.
 */
final class BasicCredentials implements Caller {
  /**
   * These compare a stored password and keep no count. A directory or a JAAS module may keep one.
   */
  private static final Pattern KEEPS_NO_COUNT =
      Pattern.compile(
          "org\\.apache\\.catalina\\.(realm\\.(UserDatabase|Memory|DataSource|JDBC)"
              + "|startup\\.Tomcat\\$Simple)Realm");

  private final Request request;
  private final @Nullable Principal principal;

  private BasicCredentials(Request request, Function<Realm, Stream<Realm>> realms) {
    this.request = request;
    BasicAuthenticator.BasicCredentials credentials = read(request);
    this.principal =
        credentials == null
            ? null
            : realms
                .apply(request.getContext().getRealm())
                .map(
                    realm ->
                        realm.authenticate(credentials.getUsername(), credentials.getPassword()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
  }

  /** As a login, in which a wrong password counts toward locking the account. */
  static Caller counted(Request request) {
    return new BasicCredentials(request, Stream::of);
  }

  /** Past any {@code LockOutRealm}, so the result must never show in a response. */
  static Caller uncounted(Request request) {
    return new BasicCredentials(request, BasicCredentials::keepingNoCount);
  }

  @Override
  public @Nullable String user() {
    return principal == null ? null : principal.getName();
  }

  @Override
  public boolean hasRole(String role) {
    return request.getContext().getRealm().hasRole(request.getWrapper(), principal, role);
  }

  private static Stream<Realm> keepingNoCount(Realm realm) {
    if (realm instanceof CombinedRealm) {
      return Stream.of(((CombinedRealm) realm).getNestedRealms())
          .flatMap(BasicCredentials::keepingNoCount);
    }
    return Stream.of(realm)
        .filter(each -> KEEPS_NO_COUNT.matcher(each.getClass().getName()).matches());
  }

  /**
   * With the authenticator's own parser and settings, whose constructor differs between Tomcats.
   */
  private static BasicAuthenticator.@Nullable BasicCredentials read(Request request) {
    String header = request.getHeader("Authorization");
    Context context = request.getContext();
    if (header == null
        || context == null
        || !(context.getAuthenticator() instanceof BasicAuthenticator)) {
      return null;
    }
    ByteChunk bytes = new ByteChunk();
    bytes.setBytes(header.getBytes(ISO_8859_1), 0, header.length());
    try {
      BasicAuthenticator.BasicCredentials credentials =
          parse(bytes, (BasicAuthenticator) context.getAuthenticator());
      return credentials.getPassword() == null ? null : credentials;
    } catch (InvocationTargetException notBasic) {
      return null;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this Tomcat's Basic login is not one that Sluice knows", e);
    }
  }

  private static BasicAuthenticator.BasicCredentials parse(
      ByteChunk header, BasicAuthenticator authenticator) throws ReflectiveOperationException {
    String name = authenticator.getCharset();
    Charset charset = name == null || name.isEmpty() ? ISO_8859_1 : Charset.forName(name);
    Class<BasicAuthenticator.BasicCredentials> type = BasicAuthenticator.BasicCredentials.class;
    try {
      Object trims = BasicAuthenticator.class.getMethod("getTrimCredentials").invoke(authenticator);
      return type.getConstructor(ByteChunk.class, Charset.class, boolean.class)
          .newInstance(header, charset, trims);
    } catch (NoSuchMethodException noSuchSetting) {
      return type.getConstructor(ByteChunk.class, Charset.class).newInstance(header, charset);
    }
  }
}
