package dev.sluice.tomcat;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds each package to what its {@code package-info.java} says. */
class ArchitectureTest {
  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "org.apache.., dev.sluice.tomcat..",
    "dev.sluice.guard, dev.sluice.tomcat..",
    "dev.sluice.tomcat.javax, dev.sluice.tomcat.javax"
  })
  void onlyThesePackagesKnowOf(String known, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users.split(" "))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(known)
        .check(CLASSES);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.sluice.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** Or it would not load on a Tomcat with the other namespace. */
  @Test
  void onlyPackagesWithAJakartaTwinUseAServletType() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..javax")
        .should()
        .accessClassesThat()
        .resideInAPackage("javax.servlet..")
        .check(CLASSES);
  }
}
