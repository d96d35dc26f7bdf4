package dev.sluice.tomcat.javax;

import dev.sluice.checkpoint.Dispatch;
import dev.sluice.checkpoint.GuardedApp;
import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.code.Approvals;
import dev.sluice.servlet.javax.ServletApplication;
import dev.sluice.servlet.javax.ServletDispatch;
import dev.sluice.tomcat.Internals;
import java.io.IOException;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.FilterConfig;
import javax.servlet.Servlet;
import javax.servlet.ServletContext;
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
  private final ServletContext servletContext;
  private final ClassLoader loader;
  private final ServletApplication application;
  private final Set<String> loginPages = new HashSet<>();

  ExecutionFilter(Exchanges exchanges, Context context) {
    this.exchanges = exchanges;
    this.context = context;
    this.servletContext = context.getServletContext();
    this.loader = context.getLoader().getClassLoader();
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
    ServletDispatch dispatch =
        new ServletDispatch(
            (HttpServletRequest) request,
            loginPages,
            () -> application.callOf((Servlet) Internals.servletOf(chain), servletContext));
    // Where only code is approved, a request has no state until something is refused.
    boolean judged = !app.settings().onlyApproves() || exchanges.existing(request) != null;
    ServletRequest admitted = judged ? dispatch.admit(exchanges.of(request).guarded, app) : request;
    if (admitted == null) {
      return;
    }
    TomcatExchange exchange;
    try {
      if (app.settings().approval() == null) {
        chain.doFilter(admitted, response);
      } else {
        runPinned(app, dispatch, admitted, response, chain);
      }
      exchange = exchanges.existing(request);
    } catch (IOException | ServletException | RuntimeException | LinkageError e) {
      // After a refusal further in, this is the application tripping over it.
      exchange = exchanges.existing(request);
      if (exchange == null || !exchange.guarded.isStopped()) {
        throw e;
      }
    }
    if (exchange != null) {
      exchange.guarded.sendRefusal();
    }
  }

  private void runPinned(
      GuardedApp app,
      Dispatch dispatch,
      ServletRequest request,
      ServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    Approvals approvals = exchanges.guard.approvals();
    Supplier<GuardedRequest> guarded = () -> exchanges.of(request).guarded;
    Supplier<GuardedRequest> earlier = approvals.serve(guarded);
    try {
      if (approvals.admitsServlet(
          app,
          loader,
          guarded,
          Internals.servletOf(chain),
          dispatch::targetPath,
          servletContext::getInitParameter)) {
        chain.doFilter(request, response);
      }
    } finally {
      approvals.serve(earlier);
    }
  }

  // Servlet 3.1, in Tomcat 8.5, has no defaults for these two.

  @Override
  public void init(FilterConfig config) {}

  @Override
  public void destroy() {}
}
