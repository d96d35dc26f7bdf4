package dev.sluice.request;

import java.io.IOException;

/** A stream of bytes that may end in a refusal, which an {@code InputStream} cannot throw. */
@FunctionalInterface
interface ByteSource {
  /** Returns the number of bytes read, or -1 at the end. */
  int read(byte[] into, int offset, int length) throws IOException, UnreadableRequest;
}
