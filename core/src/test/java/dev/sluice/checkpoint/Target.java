package dev.sluice.checkpoint;

import dev.sluice.handler.ServletCall;

/** Where a {@link FakeRequest} is dispatched to, and as whom. */
record Target(Kind kind, String targetPath, String targetQuery, String user, String address)
    implements Dispatch {
  @Override
  public ServletCall servlet() {
    throw new AssertionError("only handlers need the servlet");
  }

  @Override
  public String method() {
    throw new AssertionError("only handlers need the method");
  }

  @Override
  public boolean hasRole(String role) {
    return role.equals("auditor") && "zoe".equals(user);
  }
}
