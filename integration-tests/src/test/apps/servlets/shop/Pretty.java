package shop;

import java.io.IOException;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;

/** Forwards as a filter that rewrites URLs does. */
public class Pretty implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String name = request.getParameter("name");
    (name == null
            ? request.getRequestDispatcher(request.getParameter("to"))
            : request.getServletContext().getNamedDispatcher(name))
        .forward(request, response);
  }
}
