package dev.sluice.request;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;

/**
 * Takes in what is left of a refused request's body, after the refusal has been sent. Most clients
 * read no response until they have sent it all, and to close the connection on them looks like a
 * network error, which some answer by sending it again.
 */
public final class RefusedBody {
  static final long MOST_BYTES = 256L << 20;
  private static final long MOST_NANOS = TimeUnit.SECONDS.toNanos(60);

  private RefusedBody() {}

  /** A length of -1 is unknown. Past the limits, the container is left to close the connection. */
  public static void discard(InputStream body, long declaredLength) {
    long start = System.nanoTime();
    try {
      if (declaredLength == 0 || declaredLength > MOST_BYTES || body.read() < 0) {
        return;
      }
      byte[] scrap = new byte[16 * 1024];
      long total = 0;
      for (int count = 0;
          count >= 0 && total < MOST_BYTES && System.nanoTime() - start < MOST_NANOS;
          count = body.read(scrap)) {
        total += count;
      }
    } catch (IOException expected) {
      // The client has stopped sending, which is all that was wanted.
    }
  }
}
