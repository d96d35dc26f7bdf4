package dev.sluice;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeArchitectureTest {
  private static final PackageRules RULES = new PackageRules("dev.sluice");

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
    "org.postgresql.., postgres",
    "java.sql.., postgres",
    "javax.naming.., ldap",
    "javax.management.., monitor",
    "com.fasterxml.., audit.record status",
    "org.snakeyaml.., none"
  })
  void aLibraryStaysBehindItsPackages(String library, String users) {
    RULES.checkLibrary(library, users);
  }

  @Test
  void noPackageIsSplitAcrossModules() {
    RULES.checkNoPackageIsAlsoIn("../core");
  }

  @Test
  void onlyModeAndTheStatusAskAboutObserveMode() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.sluice.policy", "dev.sluice.monitor")
        .and()
        .doNotHaveFullyQualifiedName("dev.sluice.checkpoint.Mode")
        .should()
        .callCodeUnitWhere(
            DescribedPredicate.describe(
                "observes() is asked", call -> call.getName().equals("observes")))
        .check(PackageRules.classesOf("../core", "."));
  }

  @Test
  void classesAreFinal() {
    RULES.checkClassesAreFinal();
  }

  @Test
  void everyLoggerComesFromLogsAndEveryThreadFromThreads() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Threads")
        .should()
        .dependOnClassesThat()
        .haveSimpleName("LoggerFactory")
        .orShould()
        .callConstructorWhere(target(owner(assignableTo(Thread.class))))
        .check(PackageRules.classesOf("."));
  }
}
