package dev.sluice.request;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A body that the container may already hold in one buffer. */
@FunctionalInterface
public interface BufferedBody {
  /**
   * Waits for the first bytes. Returns their buffer if they are the whole body, and uses up none.
   */
  @Nullable ByteBuffer ifWhole() throws IOException;
}
