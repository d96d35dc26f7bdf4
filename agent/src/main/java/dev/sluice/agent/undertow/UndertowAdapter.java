package dev.sluice.agent.undertow;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.agent.container.Adapter;
import dev.sluice.request.BodyHeaders;
import dev.sluice.request.ContainerBody;
import dev.sluice.request.SpoolBudget;
import io.undertow.UndertowOptions;
import io.undertow.server.HttpServerExchange;
import io.undertow.servlet.api.LoginConfig;
import io.undertow.servlet.handlers.ServletRequestContext;
import io.undertow.servlet.spec.HttpServletRequestImpl;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Undertow, embedded or in WildFly. It names no servlet type, so it serves both namespaces. */
public final class UndertowAdapter implements Adapter {
  private static final String ELYTRON =
      "org.wildfly.elytron.web.undertow.server.SecurityContextImpl";

  @Override
  public @Nullable SocketAddress peer(Object request) {
    return exchangeOf(request).getConnection().getPeerAddress();
  }

  @Override
  public @Nullable String clientByAjp(Object request) {
    HttpServerExchange exchange = exchangeOf(request);
    if (!"ajp".equals(exchange.getConnection().getTransportProtocol())) {
      return null;
    }
    InetSocketAddress client = exchange.getSourceAddress();
    return client.isUnresolved() ? client.getHostString() : client.getAddress().getHostAddress();
  }

  @Override
  public Charset queryCharset(Object request) {
    String name =
        exchangeOf(request).getConnection().getUndertowOptions().get(UndertowOptions.URL_CHARSET);
    return name == null ? UTF_8 : Charset.forName(name);
  }

  @Override
  public Set<String> loginPages(Object request) {
    LoginConfig login =
        exchangeOf(request)
            .getAttachment(ServletRequestContext.ATTACHMENT_KEY)
            .getCurrentServletContext()
            .getDeployment()
            .getDeploymentInfo()
            .getLoginConfig();
    if (login == null) {
      return Collections.emptySet();
    }
    return Stream.of(login.getLoginPage(), login.getErrorPage())
        .filter(Objects::nonNull)
        .map(page -> page.replaceFirst("\\?.*", ""))
        .collect(Collectors.toSet());
  }

  /**
   * WildFly's Elytron keeps the authenticator that it made when no login was required, and that one
   * never challenges. If it cannot be dropped, an anonymous caller is refused instead.
   */
  @Override
  public void prepareLogin(Object request) {
    Object security = exchangeOf(request).getSecurityContext();
    Class<?> type = security == null ? null : security.getClass();
    while (type != null && !type.getName().equals(ELYTRON)) {
      type = type.getSuperclass();
    }
    try {
      if (type != null) {
        Field kept = type.getDeclaredField("httpAuthenticator");
        kept.setAccessible(true);
        kept.set(security, null);
      }
    } catch (ReflectiveOperationException expected) {
      // This release keeps none.
    }
  }

  /** After an exception, Undertow would end the response as if it were whole. */
  @Override
  public void abort(Object request) throws IOException {
    exchangeOf(request).getConnection().close();
  }

  @Override
  public ContainerBody body(Object request, Supplier<BodyHeaders> headers, SpoolBudget budget) {
    return new UndertowBody(exchangeOf(request), headers, budget);
  }

  private static HttpServerExchange exchangeOf(Object request) {
    return ((HttpServletRequestImpl) request).getExchange();
  }
}
