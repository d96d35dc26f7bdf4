package shop;

import java.io.IOException;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;

/** Lets a parameter choose the HTTP method, as filters for HTML forms do. */
public class HiddenMethod implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String chosen = request.getParameter("_method");
    chain.doFilter(
        chosen == null
            ? request
            : new HttpServletRequestWrapper((HttpServletRequest) request) {
              @Override
              public String getMethod() {
                return chosen;
              }
            },
        response);
  }
}
