package dev.sluice.handler;

import dev.sluice.policy.HookPoint;
import java.util.List;

/** A method of a framework's that is called once it knows its handler. */
public final class HandlerHook implements HookPoint {
  private final String className;
  private final String method;
  private final int parameters;
  private final String marker;

  /** The marker is a part of the name of the class, or of a type in the method's signature. */
  public HandlerHook(String className, String method, int parameters, String marker) {
    this.className = className;
    this.method = method;
    this.parameters = parameters;
    this.marker = marker;
  }

  @Override
  public String className() {
    return className;
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public boolean takes(List<String> parameterTypes) {
    return parameterTypes.size() == parameters;
  }

  @Override
  public String marker() {
    return marker;
  }

  @Override
  public String key() {
    return this + "/" + parameters;
  }

  @Override
  public String toString() {
    return className + "." + method;
  }
}
