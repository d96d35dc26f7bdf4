package dev.sluice.handler;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of a {@link HandlerHook}. */
public final class HookedCall {
  public final HandlerHook hook;
  private final @Nullable Object self;
  private final List<@Nullable Object> arguments;
  private final @Nullable Object dispatcher;
  private String prefix = "";
  private @Nullable String earlier;

  /**
   * @param self null for a static method
   * @param dispatcher the framework's servlet or filter that the request went through last
   */
  public HookedCall(
      HandlerHook hook,
      @Nullable Object self,
      List<@Nullable Object> arguments,
      @Nullable Object dispatcher) {
    this.hook = hook;
    this.self = self;
    this.arguments = arguments;
    this.dispatcher = dispatcher;
  }

  public Object self() {
    return requireNonNull(self);
  }

  public @Nullable Object argumentOrNull(int index) {
    return arguments.get(index);
  }

  public Object argument(int index) {
    return requireNonNull(arguments.get(index));
  }

  public Object dispatcher() {
    return requireNonNull(dispatcher, "the request went through none of its servlets or filters");
  }

  @Nullable Object dispatcherOrNull() {
    return dispatcher;
  }

  /** Where the application has mapped the dispatcher. */
  public String prefix() {
    return prefix;
  }

  /** The program that the request was last resolved to, if any. */
  public @Nullable String earlier() {
    return earlier;
  }

  public HookedCall after(@Nullable String program) {
    earlier = program;
    return this;
  }

  void mappedAt(String mapped) {
    prefix = mapped;
  }
}
