package dev.sluice.agent.hook;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

class DriverLoggerTest {
  /** Or a new release of the driver would fail on the day that it first logs such a line. */
  @Test
  void hasEveryMemberOfTheJdksLoggerThatTheDriverUses() {
    JavaClass own = new ClassFileImporter().importClass(DriverLogger.class);
    List<String> offered =
        own.getMethods().stream().map(method -> member(method.getFullName(), own)).toList();

    List<String> used =
        new ClassFileImporter()
            .importPackages("org.postgresql").stream()
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(access -> access.getTargetOwner().isEquivalentTo(Logger.class))
                .map(access -> member(access.getTarget().getFullName(), access.getTargetOwner()))
                .distinct()
                .toList();

    assertThat(used).contains(".getLogger(java.lang.String)").isSubsetOf(offered);
  }

  private static String member(String fullName, JavaClass owner) {
    return fullName.substring(owner.getName().length());
  }
}
