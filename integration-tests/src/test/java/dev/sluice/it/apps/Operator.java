package dev.sluice.it.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Tomcat;
import java.util.stream.Stream;

/** Takes the walk-through's steps on a Tomcat, with the packaged command. */
record Operator(Tomcat tomcat) {
  Command sluice(Object... args) {
    return Command.sluice(tomcat.base, args);
  }

  Command install(Object... flags) {
    Command install =
        sluice(Stream.concat(Stream.of("install", tomcat.base), Stream.of(flags)).toArray());
    assertThat(install.status()).as("%s", install).isZero();
    return install;
  }

  /** Edits nothing but the roots and the mode. */
  void enforceWhatWasObserved(String roots) {
    tomcat.changePolicy(
        Disk.read(tomcat.policyFile()).replace("roots: []", "roots: [" + roots + "]"));
    Command suggest = sluice("suggest", "--policy", tomcat.policyFile());
    assertThat(suggest.status()).as("%s", suggest).isZero();
    tomcat.changePolicy(suggest.out().replace("\nmode: observe", "\nmode: enforce"));
  }

  Command doctor() {
    return sluice("doctor", tomcat.base);
  }
}
