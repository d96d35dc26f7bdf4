package dev.sluice.reload;

import dev.sluice.policy.Policy;
import dev.sluice.yaml.InvalidFile;
import java.io.Closeable;
import java.io.IOException;

/** Somewhere that a policy comes from, and may change. */
public interface PolicySource extends Closeable {
  /** Hears of changes, on the source's own thread. */
  interface Listener {
    void changed(Policy policy);

    /** Called once for each distinct failure. The last good policy stays in force. */
    void failed(String why);
  }

  /** The policy to start with. */
  Policy first() throws IOException, InvalidFile;

  /** Reports each change after {@link #first}, until closed. */
  void follow(Listener listener);

  /** Whether it has not been heard from lately, so that a change could have gone unseen. */
  boolean isStuck();

  /** Returns once the source's thread has ended. */
  @Override
  void close();
}
