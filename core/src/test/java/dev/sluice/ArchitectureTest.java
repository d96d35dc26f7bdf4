package dev.sluice;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds each package to what its {@code package-info.java} says that it depends on. */
class ArchitectureTest {
  private static final JavaClasses CORE = new ClassFileImporter().importPath("target/classes");

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "text, ''",
    "log, ''",
    "name, ''",
    "yaml, text",
    "request, text",
    "host, text log",
    "audit.record, text",
    "audit.journal, text log host audit.record",
    "audit.verify, text host audit.record audit.journal",
    "audit.sink, text log host audit.record audit.journal",
    "audit, text log host audit.record audit.journal audit.sink",
    "audit.export, text audit.record",
    "syslog, text host audit.record audit.export audit.sink",
    "metrics, host",
    "status, text host",
    "postgres, text log host audit.record audit.journal audit.verify audit.sink",
    "policy, name yaml text",
    "decision, name policy",
    "naming, text log name request policy decision",
    "ldap, text log name host yaml policy audit.record",
    "config, text name host yaml policy audit.journal audit.export syslog metrics postgres ldap",
    "guard, text log host yaml request audit audit.record audit.journal audit.sink syslog metrics postgres status policy ldap config decision naming",
    "checkpoint, text log name request audit audit.record policy config decision guard naming"
  })
  void aPackageUsesOnlyWhatItMay(String name, String allowed) {
    String[] packages =
        Stream.of((name + " " + allowed).split(" "))
            .map(p -> "dev.sluice." + p)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("dev.sluice." + name)
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.sluice..")
                .and(DescribedPredicate.not(resideInAnyPackage(packages))))
        .check(CORE);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "org.postgresql.., dev.sluice.postgres",
    "org.snakeyaml.., dev.sluice.yaml",
    "com.fasterxml.., dev.sluice.request dev.sluice.audit.. dev.sluice.postgres dev.sluice.status"
  })
  void aLibraryStaysBehindItsPackage(String library, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users.split(" "))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CORE);
  }

  @Test
  void everyLoggerComesFromLogs() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.sluice.log")
        .should()
        .dependOnClassesThat()
        .haveSimpleName("LoggerFactory")
        .check(CORE);
  }

  @Test
  void classesAreFinal() {
    classes()
        .that()
        .areTopLevelClasses()
        .and()
        .areNotEnums()
        .and()
        .doNotHaveModifier(JavaModifier.ABSTRACT)
        .should()
        .haveModifier(JavaModifier.FINAL)
        .check(CORE);
  }
}
