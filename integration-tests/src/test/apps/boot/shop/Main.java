package shop;

import dev.sluice.it.probe.TraceFilter;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** A Spring Boot application with a login of its own, which believes a header. */
@SpringBootApplication
public class Main {
  public static void main(String[] args) {
    SpringApplication.run(Main.class, args);
  }

  @Bean
  Filter trace() {
    return new TraceFilter();
  }

  @Bean
  Filter login() {
    return (request, response, chain) ->
        chain.doFilter(
            new HttpServletRequestWrapper((HttpServletRequest) request) {
              @Override
              public String getRemoteUser() {
                return getHeader("X-User");
              }

              @Override
              public boolean isUserInRole(String role) {
                return getRemoteUser() != null
                    && (role.equals("staff") || getRemoteUser().equals("zoe"));
              }
            },
            response);
  }
}
