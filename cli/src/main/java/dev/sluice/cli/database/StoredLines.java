package dev.sluice.cli.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.postgres.StoredFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.sql.ResultSet;

/** A journal file's bytes, put together again from its rows as they are read. */
final class StoredLines extends InputStream {
  private final StoredTrail trail;
  private final ResultSet rows;
  private ByteBuffer line = ByteBuffer.allocate(0);

  StoredLines(StoredTrail trail, StoredFile file) throws IOException {
    this.trail = trail;
    this.rows =
        trail.call(
            open ->
                LongReads.stream(
                    open, "select line from sluice.records where file = ? order by seq", file.key));
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? line.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int most) throws IOException {
    if (!hasMore()) {
      return -1;
    }
    int length = Math.min(most, line.remaining());
    line.get(into, offset, length);
    return length;
  }

  @Override
  public void close() throws IOException {
    trail.call(
        open -> {
          rows.close();
          return true;
        });
  }

  private boolean hasMore() throws IOException {
    if (!line.hasRemaining() && trail.call(open -> rows.next())) {
      line = ByteBuffer.wrap(trail.call(open -> rows.getString(1) + '\n').getBytes(UTF_8));
    }
    return line.hasRemaining();
  }
}
