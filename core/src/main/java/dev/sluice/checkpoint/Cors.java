package dev.sluice.checkpoint;

import dev.sluice.policy.App;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a browser needs before it lets a page of another origin call an app, and read a refusal. */
final class Cors {
  private static final String METHOD = "Access-Control-Request-Method";
  private static final Pattern TOKENS = Pattern.compile("[\\w!#$%&'*+.^`|~, -]+");

  private Cors() {}

  static boolean isPreflight(Exchange exchange) {
    return exchange.method().equals("OPTIONS")
        && !exchange.headers("Origin").isEmpty()
        && !exchange.headers(METHOD).isEmpty();
  }

  static boolean isFromListedOrigin(Exchange exchange, App app) {
    return listed(exchange.headers("Origin"), app) != null;
  }

  /**
   * Lets the page read the answer, if the policy lists its origin. No other origin is ever echoed.
   */
  static Answer share(Answer answer, List<String> origins, App app) {
    String origin = listed(origins, app);
    return origin == null
        ? answer
        : answer
            .with("Access-Control-Allow-Origin", origin)
            .with("Access-Control-Allow-Credentials", "true")
            .with("Access-Control-Expose-Headers", Answer.INCIDENT)
            .with("Vary", "Origin");
  }

  /** It only lets the browser send the real request, which is then judged like any other. */
  static Answer answerPreflight(Exchange exchange) {
    return allow(
        allow(
            new Answer(200, "text/plain", ""),
            "Access-Control-Allow-Methods",
            exchange.headers(METHOD)),
        "Access-Control-Allow-Headers",
        exchange.headers("Access-Control-Request-Headers"));
  }

  private static Answer allow(Answer answer, String header, List<String> asked) {
    String list = String.join(", ", asked);
    return TOKENS.matcher(list).matches() ? answer.with(header, list) : answer;
  }

  private static @Nullable String listed(List<String> origins, App app) {
    return origins.size() == 1 && app.origins().contains(origins.get(0)) ? origins.get(0) : null;
  }
}
