package dev.sluice.bench.site.peers;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.access.ExceptionTranslationFilter;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.authentication.Http403ForbiddenEntryPoint;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationProvider;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedGrantedAuthoritiesUserDetailsService;
import org.springframework.security.web.authentication.preauth.j2ee.J2eeBasedPreAuthenticatedWebAuthenticationDetailsSource;
import org.springframework.security.web.authentication.preauth.j2ee.J2eePreAuthenticatedProcessingFilter;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.springframework.security.web.context.SecurityContextHolderFilter;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;

/**
 * Spring Security at its leanest: its firewall, the container's user kept in the session, and one
 * rule.
 */
public final class SpringSecurityFilter implements Filter {
  private final FilterChainProxy security =
      new FilterChainProxy(new DefaultSecurityFilterChain(AnyRequestMatcher.INSTANCE, filters()));

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    security.doFilter(ProgramRule.withName((HttpServletRequest) request), response, chain);
  }

  private static List<Filter> filters() {
    HttpSessionSecurityContextRepository sessions = new HttpSessionSecurityContextRepository();
    J2eeBasedPreAuthenticatedWebAuthenticationDetailsSource roles =
        new J2eeBasedPreAuthenticatedWebAuthenticationDetailsSource();
    roles.setMappableRolesRetriever(() -> Set.of(ProgramRule.ROLE));
    PreAuthenticatedAuthenticationProvider users = new PreAuthenticatedAuthenticationProvider();
    users.setPreAuthenticatedUserDetailsService(
        new PreAuthenticatedGrantedAuthoritiesUserDetailsService());
    J2eePreAuthenticatedProcessingFilter login = new J2eePreAuthenticatedProcessingFilter();
    login.setAuthenticationDetailsSource(roles);
    login.setAuthenticationManager(new ProviderManager(users));
    login.setSecurityContextRepository(sessions);
    return List.of(
        new SecurityContextHolderFilter(sessions),
        login,
        new AnonymousAuthenticationFilter("peers"),
        new ExceptionTranslationFilter(new Http403ForbiddenEntryPoint()),
        new AuthorizationFilter(
            (user, request) ->
                new AuthorizationDecision(
                    ProgramRule.permits(request, role -> has(user.get(), role)))));
  }

  private static boolean has(Authentication user, String role) {
    for (GrantedAuthority held : user.getAuthorities()) {
      if (held.getAuthority().equals("ROLE_" + role)) {
        return true;
      }
    }
    return false;
  }
}
