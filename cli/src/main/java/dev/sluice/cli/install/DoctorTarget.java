package dev.sluice.cli.install;

import static java.util.Objects.requireNonNull;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.PolicyOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What doctor is asked about: a Tomcat with all its policies, or any other server by its policy.
 */
final class DoctorTarget {
  /** Null for a server whose configuration Sluice cannot read. */
  final @Nullable CatalinaBase tomcat;

  private final @Nullable Path named;

  private DoctorTarget(@Nullable CatalinaBase tomcat, @Nullable Path named) {
    this.tomcat = tomcat;
    this.named = named == null ? null : named.toAbsolutePath().normalize();
  }

  static DoctorTarget of(@Nullable Path folder, PolicyOption policy) throws CannotRun, IOException {
    Path given = policy.isGiven() ? policy.file() : null;
    if (folder == null) {
      return ofPolicy(policy.file().toAbsolutePath().normalize(), given);
    }
    if (Files.isDirectory(folder) && !CatalinaBase.isOne(folder)) {
      Optional<Path> found =
          Stream.of(given, folder.resolve("conf/sluice.yaml"), folder.resolve("sluice.yaml"))
              .filter(file -> file != null && Files.exists(file))
              .findFirst();
      if (found.isPresent()) {
        return new DoctorTarget(null, found.get());
      }
    }
    return new DoctorTarget(new CatalinaBase(folder), given);
  }

  private static DoctorTarget ofPolicy(Path file, @Nullable Path given)
      throws CannotRun, IOException {
    if (given == null && Files.notExists(file)) {
      throw new CannotRun(
          "name Tomcat's CATALINA_BASE, or another server's policy with --policy FILE");
    }
    Path conf = file.getParent();
    Path above = conf == null || !conf.endsWith("conf") ? null : conf.getParent();
    return new DoctorTarget(
        above != null && CatalinaBase.isOne(above) ? new CatalinaBase(above) : null, file);
  }

  /** Every policy that the server is given, since one that is broken stops it from starting. */
  List<Path> policyFiles() throws CannotRun, IOException {
    if (tomcat == null) {
      return Collections.singletonList(requireNonNull(named));
    }
    List<Path> files = new ArrayList<>();
    for (Path file : tomcat.policiesInUse()) {
      if (files.stream().noneMatch(known -> CatalinaBase.isSame(known, file))) {
        files.add(file);
      }
    }
    if (files.isEmpty()
        || (named != null && files.stream().noneMatch(file -> CatalinaBase.isSame(file, named)))) {
      return Collections.singletonList(tomcat.policy(named));
    }
    return Collections.unmodifiableList(files);
  }
}
