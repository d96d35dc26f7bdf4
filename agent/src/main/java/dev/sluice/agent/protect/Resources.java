package dev.sluice.agent.protect;

import dev.sluice.agent.container.RequestContext;
import dev.sluice.checkpoint.Background;
import dev.sluice.guard.Guard;
import dev.sluice.policy.Resource;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rule that databases, files and processes share: only for permitted programs beneath roots.
 */
public final class Resources {
  final Guard guard;
  final Housekeeping housekeeping;

  public Resources(Guard guard, Housekeeping housekeeping) {
    this.housekeeping = housekeeping;
    this.guard = guard;
  }

  public void checkProcess(String[] command) throws IOException {
    List<Resource> entries = entries(Resource.Kind.PROCESS);
    entries.forEach(guard.matches()::note);
    // Only the executable is recorded, as an argument may be a password.
    String incident = refusal(entries, "process " + (command.length == 0 ? "" : command[0]));
    if (incident != null) {
      throw new IOException(message(incident));
    }
  }

  List<Resource> entries(Resource.Kind kind) {
    return guard.snapshot().policy().agent().resources(kind);
  }

  /** Whether this thread may reach them all, in which case nobody need find out which is meant. */
  boolean mayReachAll(List<Resource> entries) {
    if (entries.isEmpty()) {
      return true;
    }
    RequestContext context = RequestContext.ofThread();
    return context == null
        ? !guard.snapshot().policy().agent().refusesBackground()
        : context.guarded().mayReach(entries);
  }

  /** Null if the thread may go on; else the id of the record. */
  @Nullable String refusal(List<Resource> entries, String resource) {
    if (mayReachAll(entries) || housekeeping.isInProgress()) {
      return null;
    }
    RequestContext context = RequestContext.ofThread();
    return context == null
        ? Background.refuseResource(guard.audit(), resource)
        : context.guarded().refuseResource(resource, entries);
  }

  static String message(String incident) {
    return "Sluice keeps this for permitted programs. Incident: " + incident;
  }
}
