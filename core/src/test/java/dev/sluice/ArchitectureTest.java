package dev.sluice;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMembers;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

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
    "event, ''",
    "yaml, text",
    "room, ''",
    "request, text room",
    "policy, name yaml text",
    "decision, name policy",
    "approval, name text yaml policy",
    "finder, text log name request policy decision",
    "handler, text name policy decision finder",
    "signon, text log name policy decision finder",
    "checkpoint, text log name event request policy decision finder signon handler",
    "framework.*, name policy finder handler",
    "framework, policy handler framework.*"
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
    "org.snakeyaml.., dev.sluice.yaml",
    "org.jose4j.., dev.sluice.signon",
    "com.fasterxml.., dev.sluice.request dev.sluice.text"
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
  void noFrameworkKnowsAnother() {
    slices().matching("dev.sluice.framework.(*)").should().notDependOnEachOther().check(CORE);
  }

  @Test
  void nothingStartsAThread() {
    noClasses()
        .should()
        .callCodeUnitWhere(
            DescribedPredicate.describe(
                "a thread is made or started, or work is handed to one",
                call ->
                    call.getName().matches("parallel\\w*")
                        || (call.getTargetOwner().isAssignableTo(Thread.class)
                            && call.getName().matches("<init>|start"))))
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.util\\.(Timer|concurrent\\.\\w*(Executor|ForkJoin|Future|ThreadFactory)\\w*)|java\\.lang\\.Process\\w*")
        .check(CORE);
  }

  /** An address is only ever parsed from digits, and a URL only decoded. */
  @Test
  void nothingOpensASocket() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "javax\\.net\\..*|java\\.nio\\.channels\\.\\w*(Socket|Datagram)\\w*"
                + "|java\\.net\\.(?!(URI|URLDecoder|InetAddress|UnknownHostException)$).*")
        .check(CORE);
  }

  /** These would fetch keys from wherever a token says, and are not in the shipped jars. */
  @Test
  void nothingHasTheTokenLibraryFindAKey() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.jose4j\\.(http\\..*|keys\\.resolvers\\..*|jwk\\.HttpsJwks.*)")
        .check(CORE);
  }

  @Test
  void nothingNamesADirectoryADatabaseSyslogOrJmx() {
    String names = "(?i).*(ldap|postgres|syslog|jmx|mx?bean).*";
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "javax.naming..",
            "java.sql..",
            "javax.sql..",
            "javax.management..",
            "java.lang.management..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching(names)
        .check(CORE);
    noMembers().should().haveFullNameMatching(names).check(CORE);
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
