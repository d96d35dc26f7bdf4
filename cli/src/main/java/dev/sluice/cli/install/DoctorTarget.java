package dev.sluice.cli.install;

import static java.util.Objects.requireNonNull;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.PolicyOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What doctor is asked about: a Tomcat or a WildFly with all its policies, or any other server by
 * its policy.
 */
final class DoctorTarget {
  /** Null for a server whose configuration Sluice cannot read. */
  final @Nullable ServerFolder server;

  private final @Nullable Path named;

  private DoctorTarget(@Nullable ServerFolder server, @Nullable Path named) {
    this.server = server;
    this.named = named == null ? null : named.toAbsolutePath().normalize();
  }

  static DoctorTarget of(@Nullable Path folder, PolicyOption policy) throws CannotRun, IOException {
    Path given = policy.isGiven() ? policy.file() : null;
    if (folder == null) {
      return ofPolicy(policy.file().toAbsolutePath().normalize(), given);
    }
    if (Files.isDirectory(folder) && !ServerFolder.isOne(folder)) {
      Optional<Path> found =
          Stream.of(given, folder.resolve("conf/sluice.yaml"), folder.resolve("sluice.yaml"))
              .filter(file -> file != null && Files.exists(file))
              .findFirst();
      if (found.isPresent()) {
        return new DoctorTarget(null, found.get());
      }
    }
    return new DoctorTarget(ServerFolder.at(folder), given);
  }

  private static DoctorTarget ofPolicy(Path file, @Nullable Path given)
      throws CannotRun, IOException {
    if (given == null && Files.notExists(file)) {
      throw new CannotRun(
          "name Tomcat's CATALINA_BASE or WildFly's home, or another server's policy with --policy FILE");
    }
    for (String usual : Arrays.asList("conf", "standalone/configuration")) {
      Path conf = file.getParent();
      if (conf != null && conf.endsWith(usual)) {
        Path above = conf.resolve(usual.replaceAll("[^/]+", "..")).normalize();
        return new DoctorTarget(ServerFolder.isOne(above) ? ServerFolder.at(above) : null, file);
      }
    }
    return new DoctorTarget(null, file);
  }

  /** Every policy that the server is given, since one that is broken stops it from starting. */
  List<Path> policyFiles() throws CannotRun, IOException {
    if (server == null) {
      return Collections.singletonList(requireNonNull(named));
    }
    List<Path> files = new ArrayList<>();
    for (Path file : server.policiesInUse()) {
      if (files.stream().noneMatch(known -> ServerFolder.isSame(known, file))) {
        files.add(file);
      }
    }
    if (files.isEmpty()
        || (named != null && files.stream().noneMatch(file -> ServerFolder.isSame(file, named)))) {
      return Collections.singletonList(server.policy(named));
    }
    return Collections.unmodifiableList(files);
  }
}
