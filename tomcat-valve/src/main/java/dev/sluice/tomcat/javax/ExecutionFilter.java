package dev.sluice.tomcat.javax;

import dev.sluice.checkpoint.GuardedApp;
import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.servlet.javax.ServletApplication;
import dev.sluice.servlet.javax.ServletDispatch;
import dev.sluice.tomcat.Internals;
import java.io.IOException;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.FilterConfig;
import javax.servlet.Servlet;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import org.apache.catalina.Context;
import org.apache.tomcat.util.descriptor.web.LoginConfig;

/** The execution checkpoint: the last filter of every dispatch. */
final class ExecutionFilter implements Filter {
  private final Exchanges exchanges;
  private final Context context;
  private final ServletApplication application;
  private final Set<String> loginPages = new HashSet<>();

  ExecutionFilter(Exchanges exchanges, Context context) {
    this.exchanges = exchanges;
    this.context = context;
    this.application = exchanges.applicationOf(context);
    LoginConfig login = context.getLoginConfig();
    if (login != null) {
      Stream.of(login.getLoginPage(), login.getErrorPage())
          .filter(Objects::nonNull)
          .forEach(page -> loginPages.add(page.replaceFirst("\\?.*", "")));
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    GuardedApp app = exchanges.guard.snapshot().app(context.getPath());
    if (app == null) {
      chain.doFilter(request, response);
      return;
    }
    GuardedRequest guarded = exchanges.of(request).guarded;
    ServletRequest admitted =
        new ServletDispatch(
                (HttpServletRequest) request,
                loginPages,
                () ->
                    application.callOf(
                        (Servlet) Internals.servletOf(chain), context.getServletContext()))
            .admit(guarded, app);
    if (admitted == null) {
      return;
    }
    try {
      chain.doFilter(admitted, response);
    } catch (IOException | ServletException | RuntimeException e) {
      // After a refusal further in, this is the application tripping over it.
      if (!guarded.isStopped()) {
        throw e;
      }
    }
    guarded.sendRefusal();
  }

  // Servlet 3.1, in Tomcat 8.5, has no defaults for these two.

  @Override
  public void init(FilterConfig config) {}

  @Override
  public void destroy() {}
}
