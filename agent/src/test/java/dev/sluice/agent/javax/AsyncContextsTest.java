package dev.sluice.agent.javax;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.function.Supplier;
import javax.servlet.AsyncContext;
import javax.servlet.ServletRequest;
import org.junit.jupiter.api.Test;

class AsyncContextsTest {
  private final AsyncContext context = fake(AsyncContext.class, (self, method, args) -> null);

  @Test
  void onlyAnAsyncRequestHasOne() {
    assertThat(AsyncContexts.of(request(true, () -> context))).isSameAs(context);
    assertThat(AsyncContexts.of(request(false, () -> context))).isNull();
  }

  /** As Undertow answers when another thread completes the request at that moment. */
  @Test
  void aRequestThatCompletesBetweenTheCallsHasNone() {
    ServletRequest request =
        request(
            true,
            () -> {
              throw new IllegalStateException("Async not started");
            });
    assertThat(AsyncContexts.of(request)).isNull();
  }

  private static ServletRequest request(boolean started, Supplier<AsyncContext> context) {
    return fake(
        ServletRequest.class,
        (self, method, args) ->
            method.getName().equals("isAsyncStarted") ? started : context.get());
  }

  private static <T> T fake(Class<T> type, InvocationHandler answers) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, answers));
  }
}
