package dev.sluice.agent;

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
    "org.apache.., dev.sluice.agent.tomcat.javax",
    "io.undertow.., dev.sluice.agent.undertow",
    "javax.servlet.., dev.sluice.agent..javax",
    "net.bytebuddy.., dev.sluice.agent.hook dev.sluice.agent.tomcat dev.sluice.agent.undertow",
    "dev.sluice.agent.jetty, dev.sluice.agent dev.sluice.agent.jetty",
    "dev.sluice.agent.undertow, dev.sluice.agent dev.sluice.agent.undertow",
    "dev.sluice.agent.tomcat.., dev.sluice.agent dev.sluice.agent.tomcat.."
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

  @Test
  void theOuterLayersNeedOnlyTheJdk() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.sluice.boot", "dev.sluice.launch")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("java..", "org.jspecify..", "dev.sluice.boot", "dev.sluice.launch")
        .check(CLASSES);
  }
}
