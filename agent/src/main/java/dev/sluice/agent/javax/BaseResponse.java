package dev.sluice.agent.javax;

import static java.util.Objects.requireNonNull;

import dev.sluice.checkpoint.Answer;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.Map;
import javax.servlet.ServletResponse;
import javax.servlet.ServletResponseWrapper;
import javax.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** Sends Sluice's answer on the container's own response, beneath every wrapper. */
final class BaseResponse {
  private volatile @Nullable HttpServletResponse response;
  private final Closeable connection;
  private int includes;
  private @Nullable Answer waiting;

  BaseResponse(ServletResponse outer, Closeable connection) {
    this.connection = connection;
    ServletResponse base = outer;
    while (base instanceof ServletResponseWrapper) {
      base = ((ServletResponseWrapper) base).getResponse();
    }
    response = (HttpServletResponse) base;
  }

  HttpServletResponse servletResponse() {
    return requireNonNull(response, "the request is over");
  }

  int status() {
    return servletResponse().getStatus();
  }

  synchronized void including(int change) {
    includes += change;
  }

  synchronized boolean canAnswer() {
    return includes == 0 && !servletResponse().isCommitted();
  }

  synchronized void send(Answer answer) throws IOException {
    waiting = answer;
    if (canAnswer()) {
      settle();
    }
  }

  /**
   * Sends an answer that had to wait for an include to end.
   *
   * @throws IOException if the response has begun, which makes the container break it off
   */
  synchronized void settle() throws IOException {
    Answer answer = waiting;
    if (answer == null) {
      return;
    }
    waiting = null;
    HttpServletResponse base = servletResponse();
    if (base.isCommitted()) {
      connection.close();
      throw new IOException("Sluice refused the request after its response had begun");
    }
    Map<String, Collection<String>> kept =
        Answer.headersToKeep(base.getHeaderNames(), base::getHeaders);
    base.reset();
    kept.forEach(
        (header, values) ->
            values.stream()
                .filter(value -> !base.getHeaders(header).contains(value))
                .forEach(value -> base.addHeader(header, value)));
    base.setStatus(answer.status());
    base.setContentType(answer.contentType());
    base.setContentLength(answer.length());
    answer.setHeaders(base::setHeader);
    try (OutputStream out = base.getOutputStream()) {
      out.write(answer.body().array());
    }
  }

  void forget() {
    response = null;
  }
}
