package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import dev.sluice.PackageRules;
import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandArchitectureTest {
  private static final PackageRules RULES = new PackageRules("dev.sluice.cli");

  @Test
  void aPackageUsesOnlyWhatItSays() throws IOException {
    RULES.checkDependencies();
  }

  @Test
  void packagesFormNoCycle() {
    RULES.checkNoCycles();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "java.sql.., database",
    "org.postgresql.., none",
    "com.fasterxml.., none",
    "org.snakeyaml.., suggest",
    "org.apache.commons.., console sas",
    "org.apache.catalina.., demo",
    "org.apache.tomcat.., demo",
    "javax.servlet.., demo",
    "dev.sluice.tomcat.., demo",
    "dev.sluice.samples.., demo"
  })
  void aLibraryStaysBehindItsPackages(String library, String users) {
    RULES.checkLibrary(library, users);
  }

  @Test
  void noPackageIsSplitAcrossModules() {
    RULES.checkNoPackageIsAlsoIn("../core", "../node");
  }

  @Test
  void classesAreFinal() {
    RULES.checkClassesAreFinal();
  }

  /** It would be loaded into someone's container for nothing. */
  @Test
  void theNodeHasNoClassThatOnlyTheCommandReaches() {
    Set<String> unreached = new TreeSet<>();
    PackageRules.classesOf("../node").forEach(type -> unreached.add(outermost(type)));
    unreached.removeIf(name -> name.endsWith(".package-info"));
    JavaClasses server = PackageRules.classesOf("../node", "../tomcat-valve", "../agent");
    assertThat(unreached).contains("dev.sluice.guard.Guard");

    boolean more = true;
    while (more) {
      more =
          unreached.removeAll(
              server.stream()
                  .filter(type -> !unreached.contains(outermost(type)))
                  .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                  .map(dependency -> outermost(dependency.getTargetClass()))
                  .collect(Collectors.toSet()));
    }

    assertThat(unreached).as("classes that belong in cli").isEmpty();
  }

  private static String outermost(JavaClass type) {
    return type.getBaseComponentType().getName().split("\\$")[0];
  }
}
