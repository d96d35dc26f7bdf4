package dev.sluice.checkpoint;

import dev.sluice.finder.RequestHead;
import dev.sluice.handler.WebApplication;
import dev.sluice.request.ContainerBody;
import dev.sluice.signon.ProxiedRequest;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One request and its response, as a container shows them. No method may change the request. */
public interface Exchange extends RequestHead, ProxiedRequest {
  /** What came of asking the container to sign the caller in. */
  enum Login {
    UNAVAILABLE,
    CHALLENGED,
    SIGNED_IN
  }

  /** The caller's address, which a proxy's header may have given. */
  String client();

  @Override
  List<String> headers(String name);

  ContainerBody body();

  /** The one that the request was sent to. Asked only where its app judges handlers. */
  WebApplication application();

  Caller containerCaller();

  /**
   * For a record: the same, or else whoever the credentials in the request belong to, where the
   * container has had no reason to check them. It signs nobody in, and a wrong password is not
   * counted against the account.
   */
  default Caller presentedCaller() {
    return containerCaller();
  }

  /**
   * For a decision: the same, but as a login that counts, or passwords could be guessed without
   * limit.
   */
  default Caller authenticatedCaller() {
    return containerCaller();
  }

  Login logIn() throws IOException;

  /** Makes no session, and does not keep one alive. */
  @Nullable Object sessionAttribute(String name);

  /** The user last seen signed in on the request's session. */
  @Nullable String rememberedUser();

  /** Keeps the name where the application cannot see it. */
  void remember(String user);

  /** Replaces the response, or breaks the connection if part of one has already left. */
  void answer(Answer answer) throws IOException;

  /** Whether the container has given the request to this thread, and not yet taken it back. */
  boolean isServedByThisThread();

  /** Whether nothing has been sent yet, and no other thread can be writing the response. */
  boolean canAnswerNow();
}
