package dev.sluice.checkpoint;

import dev.sluice.name.Fold;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a record or a refusal needs of a request, copied so that it can outlast the request. */
final class RequestSummary {
  final String contextPath;
  final String path;
  final String method;
  final String client;
  final List<String> accept;
  final List<String> origins;
  final String contentType;
  final boolean hasSoapAction;

  /** Whom the container or the session knows the caller to be, if no app has said. */
  final @Nullable String likelyUser;

  RequestSummary(Exchange exchange, @Nullable Visit visit) {
    contextPath = exchange.contextPath().isEmpty() ? "/" : exchange.contextPath();
    path = exchange.contextPath() + exchange.path();
    method = exchange.method();
    client = exchange.client();
    accept = exchange.headers("Accept");
    contentType = Fold.of(String.join(",", exchange.headers("Content-Type")));
    hasSoapAction = !exchange.headers("SOAPAction").isEmpty();
    origins = exchange.headers("Origin");
    likelyUser =
        visit != null && !visit.user.who().isAnonymous() ? null : likelyUser(exchange, visit);
  }

  private static @Nullable String likelyUser(Exchange exchange, @Nullable Visit visit) {
    if (visit == null) {
      return exchange.containerCaller().user();
    }
    switch (visit.settings().identity().kind()) {
      case CONTAINER:
        return exchange.presentedCaller().user();
      case APPLICATION:
        String remembered = exchange.rememberedUser();
        return remembered == null ? exchange.containerCaller().user() : remembered;
      default:
        return null;
    }
  }
}
