package dev.sluice.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.console.Resources;
import dev.sluice.cli.records.JournalReader;
import dev.sluice.cli.verify.Verifier;
import dev.sluice.event.Event;
import dev.sluice.inventory.AppPrograms;
import dev.sluice.inventory.InventoryFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The demo's temporary {@code CATALINA_BASE}, with its policy and its journal. */
final class Workspace implements AutoCloseable {
  static final String POLICY = "sluice.yaml";

  private static final String WITH_ANN = "Planners: [user:ann]";
  private static final String WITHOUT_ANN = "Planners: []";

  private final Path directory = Files.createTempDirectory("sluice-demo-");

  Workspace() throws IOException {
    save(Resources.text(Workspace.class, POLICY));
    Gallery.writeTo(gallery());
  }

  Path directory() {
    return directory;
  }

  Path gallery() {
    return directory.resolve("gallery");
  }

  Path policyFile() {
    return directory.resolve(POLICY);
  }

  String policy() throws IOException {
    return new String(Files.readAllBytes(policyFile()), UTF_8);
  }

  boolean isAnnAPlanner() throws IOException {
    return !policy().contains(WITHOUT_ANN);
  }

  /** Edits the file as an administrator would. Nothing tells the Valve. */
  synchronized void setAnnAsPlanner(boolean planner) throws IOException {
    save(
        planner
            ? policy().replace(WITHOUT_ANN, WITH_ANN)
            : policy().replace(WITH_ANN, WITHOUT_ANN));
  }

  /** The journal's records of requests, oldest first. */
  List<AuditRecord> decisions() throws IOException {
    List<AuditRecord> decisions = new ArrayList<>();
    try (JournalReader journal = JournalReader.open(directory.resolve("journal"))) {
      for (AuditRecord record = journal.next(); record != null; record = journal.next()) {
        if (record.event().name().equals(Event.DECISION)) {
          decisions.add(record);
        }
      }
    }
    return decisions;
  }

  long programsSeenIn(String app) throws IOException {
    AppPrograms known = new InventoryFile(directory.resolve("journal")).read().of(app);
    return known == null ? 0 : known.seen();
  }

  boolean isJournalIntact() throws IOException {
    return new Verifier(directory.resolve("journal"), directory.resolve("sluice.key"))
        .verify()
        .intact();
  }

  @Override
  public synchronized void close() {
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).collect(Collectors.toList())) {
        Files.deleteIfExists(file);
      }
    } catch (IOException expected) {
      // It is gone already, or is left to the system's own cleaning of temporary files.
    }
  }

  synchronized void save(String policy) throws IOException {
    Path draft = Files.write(directory.resolve("draft.yaml"), policy.getBytes(UTF_8));
    Files.move(draft, policyFile(), StandardCopyOption.ATOMIC_MOVE);
  }
}
