package dev.sluice.agent.protect;

import dev.sluice.agent.container.RequestContext;
import dev.sluice.audit.journal.OwnFiles;
import dev.sluice.boot.ThreadContext;
import dev.sluice.config.NodeSettings;
import dev.sluice.monitor.Matches;
import dev.sluice.policy.KeySource;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Resource;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps protected files for permitted programs, and Sluice's own files from every request. */
public final class ProtectedFiles {
  /** Set while a check runs, since loading a class or writing a record opens files too. */
  private static final ThreadLocal<Boolean> CHECKING = new ThreadLocal<>();

  private final Resources resources;
  private final Path journal;

  /** A later policy may name others, but most stay in use until a restart. */
  private final List<Path> secretsAtStart;

  public ProtectedFiles(Resources resources) {
    this.resources = resources;
    NodeSettings node = NodeSettings.of(resources.guard.snapshot().policy());
    journal = node.audit().directory();
    secretsAtStart = node.secretFiles();
  }

  public void check(@Nullable Object file, boolean withContents) throws IOException {
    boolean background = ThreadContext.current() == null;
    if (file == null || CHECKING.get() != null) {
      return;
    }
    CHECKING.set(true);
    try {
      List<Resource> entries = resources.entries(Resource.Kind.FILE);
      boolean unhindered = resources.mayReachAll(entries);
      if (unhindered) {
        noteUse(file, entries, background);
      }
      if (!background || !unhindered) {
        check(file, withContents, unhindered ? Collections.emptyList() : entries);
      }
    } finally {
      CHECKING.remove();
    }
  }

  private void check(Object file, boolean withContents, List<Resource> entries) throws IOException {
    Location location = Location.of(file);
    String incident = location == null ? null : refusal(location, withContents, entries);
    if (incident == null) {
      return;
    }
    // Each API's own way to say that the system has denied access.
    String message = Resources.message(incident);
    throw file instanceof Path
        ? new AccessDeniedException(file.toString(), null, message)
        : new FileNotFoundException(file + " (" + message + ")");
  }

  /**
   * Background work opens far too many files to follow each one's links, so only its names count.
   */
  private void noteUse(Object file, List<Resource> entries, boolean background) throws IOException {
    Matches matches = resources.guard.matches();
    for (Resource entry : entries) {
      if (!matches.hasSeen(entry)) {
        Location location = Location.of(file);
        Path guarded = Paths.get(entry.target());
        if (location != null
            && (background ? location.isSpeltWithin(guarded) : location.touches(guarded, false))) {
          matches.note(entry);
        }
      }
    }
  }

  private Set<Path> ownFiles() {
    Policy policy = resources.guard.snapshot().policy();
    Set<Path> own = new LinkedHashSet<>(secretsAtStart);
    own.addAll(NodeSettings.of(policy).secretFiles());
    own.add(resources.guard.policyFile());
    own.addAll(policy.profileFiles());
    own.addAll(resources.guard.approvals().listsOf(policy));
    // Not their ca-file, which the application may well read too.
    policy.rules().keySources().stream()
        .map(KeySource::file)
        .filter(Objects::nonNull)
        .forEach(own::add);
    return own;
  }

  private @Nullable Path ownFileAt(Location location, boolean withContents) {
    for (Path own : ownFiles()) {
      if (location.touches(own, withContents)) {
        return own;
      }
    }
    return location.isIn(journal, OwnFiles.NAMES) ? journal : null;
  }

  private @Nullable String refusal(
      Location location, boolean withContents, List<Resource> entries) {
    RequestContext context = RequestContext.ofThread();
    Path own = context == null ? null : ownFileAt(location, withContents);
    if (context != null && own != null && !resources.housekeeping.isInProgress()) {
      return context.guarded().refuseOwnFile("file " + own);
    }
    List<Resource> matching = new ArrayList<>(1);
    for (Resource entry : entries) {
      if (location.touches(Paths.get(entry.target()), withContents)) {
        matching.add(entry);
        resources.guard.matches().note(entry);
      }
    }
    return matching.isEmpty()
        ? null
        : resources.refusal(matching, "file " + matching.get(0).target());
  }
}
