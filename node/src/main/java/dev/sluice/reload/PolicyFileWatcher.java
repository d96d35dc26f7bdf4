package dev.sluice.reload;

import dev.sluice.host.PeriodicTask;
import dev.sluice.policy.Policy;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Yaml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Watches the policy file by polling through its configured path, which sees an edit in place, a
 * rename and a swapped symbolic link alike, on any file system.
 *
 * <p>A change is read only after it has stood still for a whole poll, so a save in progress is not
 * taken for a policy. A timestamp may be too coarse to show a second edit, so a file that changed
 * lately is compared by content as well.
 */
public final class PolicyFileWatcher implements PolicySource {
  private static final Duration POLL = Duration.ofMillis(150);

  /** Longer than the two seconds of the coarsest timestamps. */
  private static final int POLLS_BY_CONTENT = 20;

  /** An edit that keeps size and timestamp is found this late. */
  private static final int POLLS_PER_READ = 4;

  private static final long SMALL_FILE_BYTES = 1 << 20;

  private final Path file;
  private final ProfileFiles profiles = new ProfileFiles();
  private volatile @Nullable PeriodicTask polling;

  private Object stamp = "";
  private long pollsSinceStamp;
  private FileContent seen = FileContent.EMPTY;
  private boolean unsettled;
  private FileContent inForce = FileContent.EMPTY;

  /** The last failure, for as long as the file itself stays as it is. */
  private @Nullable String reported;

  public PolicyFileWatcher(Path file) {
    this.file = file;
  }

  @Override
  public Policy first() throws IOException, InvalidFile {
    inForce = FileContent.of(Yaml.bytesOf(file));
    seen = inForce;
    return profiles.load(inForce.bytes, file);
  }

  @Override
  public void follow(Listener listener) {
    polling =
        new PeriodicTask("policy", POLL, () -> poll(listener))
            .onFailure(e -> listener.failed(file + " could not be loaded: " + e));
    polling.start();
  }

  @Override
  public boolean isStuck() {
    PeriodicTask task = polling;
    return task != null && task.isStuck();
  }

  @Override
  public void close() {
    if (polling != null) {
      polling.stop();
    }
  }

  void poll(Listener listener) {
    boolean profileChanged = profiles.haveChanged();
    if (hasChanged() || profileChanged) {
      unsettled = true;
    } else if (unsettled) {
      unsettled = false;
      loadAndReport(listener);
    }
  }

  private boolean hasChanged() {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      Object newStamp = Arrays.asList(now.fileKey(), now.lastModifiedTime(), now.size());
      pollsSinceStamp = newStamp.equals(stamp) ? pollsSinceStamp + 1 : 0;
      stamp = newStamp;
      boolean due =
          seen.failure != null
              || pollsSinceStamp < POLLS_BY_CONTENT
              || (now.size() < SMALL_FILE_BYTES && pollsSinceStamp % POLLS_PER_READ == 0);
      return due && see(FileContent.read(file));
    } catch (IOException e) {
      return see(FileContent.unreadable(file, e));
    }
  }

  private boolean see(FileContent now) {
    if (now.equals(seen)) {
      return false;
    }
    seen = now;
    reported = null;
    return true;
  }

  private void loadAndReport(Listener listener) {
    String why = load(listener);
    if (why != null && !why.equals(reported)) {
      listener.failed(why);
    }
    reported = why;
  }

  /** Null if the listener has been given the policy, and otherwise why not. */
  private @Nullable String load(Listener listener) {
    if (seen.failure != null) {
      return seen.failure;
    }
    Path halfWritten = seen.isHalfWritten(inForce) ? file : profiles.halfWritten();
    if (halfWritten != null) {
      return halfWritten + " stops in mid-line, so it looks half-written; save it again";
    }
    try {
      listener.changed(profiles.load(seen.bytes, file));
      inForce = seen;
      return null;
    } catch (InvalidFile e) {
      return Causes.describe(e);
    }
  }
}
