package dev.sluice.cli;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.event.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A folder with a policy and a real journal, for commands to work on. */
public record Workspace(Path folder) {
  public Path policy() {
    return folder.resolve("sluice.yaml");
  }

  public Path journal() {
    return folder.resolve("journal");
  }

  public Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  public void record(Event.Builder... events) throws IOException {
    record(Stream.of(events).map(Event.Builder::build).toList());
  }

  public void record(List<Event> events) throws IOException {
    AuditSettings settings =
        AuditSettings.builder(journal(), folder.resolve("sluice.key"))
            .node("test")
            .slf4j(false)
            .anonymousPerSecond(0)
            .build();
    try (AuditTrail trail = AuditTrail.open(settings, List.of())) {
      events.forEach(trail::record);
    }
  }

  /** A request to {@code /app} that observe mode let through. */
  public static Event.Builder observed(String user, String program) {
    return Event.of(Event.DECISION)
        .outcome("would_refuse")
        .reason("folder_denied")
        .app("/app")
        .user(user)
        .program(program)
        .permission("read")
        .method("GET")
        .path("/app/run");
  }

  /** Runs a command with this folder's policy. */
  public Run sluice(Object... args) {
    return Run.sluice(Stream.concat(Stream.of(args), Stream.of("--policy", policy())).toArray());
  }
}
