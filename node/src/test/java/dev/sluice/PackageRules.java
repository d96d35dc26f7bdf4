package dev.sluice;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What holds for the packages of a module, whose directory is the current one. */
public final class PackageRules {
  private static final Pattern SENTENCE =
      Pattern.compile("(?s)Within the module it depends on(.*?)\\.\\s");
  private static final Pattern NAME = Pattern.compile("\\{@code([\\w.\\s]+)}");

  private final String prefix;
  private final JavaClasses classes = classesOf(".");

  /**
   * @param root the package from which the module's own are named
   */
  public PackageRules(String root) {
    this.prefix = root + ".";
  }

  public static JavaClasses classesOf(String... modules) {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    List<Path> folders =
        Stream.of(modules).map(module -> Path.of(module, "target/classes")).toList();
    assertThat(folders).allMatch(Files::isDirectory);
    return new ClassFileImporter().importPaths(folders);
  }

  /** Each package uses only those others that its {@code package-info.java} names. */
  public void checkDependencies() throws IOException {
    Map<String, Set<String>> used = new TreeMap<>();
    classes.forEach(type -> used.put(type.getPackageName(), new TreeSet<>()));
    for (JavaClass type : classes) {
      type.getDirectDependenciesFromSelf().stream()
          .map(dependency -> dependency.getTargetClass().getPackageName())
          .filter(other -> used.containsKey(other) && !other.equals(type.getPackageName()))
          .forEach(used.get(type.getPackageName())::add);
    }
    // The root only lists the others.
    used.keySet().removeIf(name -> !name.startsWith(prefix));
    assertThat(used).isNotEmpty();
    for (String name : used.keySet()) {
      assertThat(used.get(name))
          .as("what %s uses, against its package-info.java", name)
          .isSubsetOf(allowedFor(name));
    }
  }

  public void checkNoCycles() {
    slices().matching(prefix + "(**)").should().beFreeOfCycles().check(classes);
  }

  /** The users are packages of this module, with blanks between them. */
  public void checkLibrary(String library, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            Stream.of(users.split(" ")).map(user -> prefix + user).toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(classes);
  }

  public void checkNoPackageIsAlsoIn(String... modules) {
    for (String module : modules) {
      assertThat(Path.of(module, "src/main/java")).isDirectory();
      classes.forEach(type -> assertThat(infoOf(module, type.getPackageName())).doesNotExist());
    }
  }

  public void checkClassesAreFinal() {
    classes()
        .that()
        .areTopLevelClasses()
        .and()
        .areNotEnums()
        .and()
        .doNotHaveModifier(JavaModifier.ABSTRACT)
        .should()
        .haveModifier(JavaModifier.FINAL)
        .check(classes);
  }

  private List<String> allowedFor(String name) throws IOException {
    Path info = infoOf(".", name);
    Matcher sentence = SENTENCE.matcher(Files.readString(info).replaceAll("\\s+\\*(?!/)", ""));
    assertThat(sentence.find()).as("%s says what the package depends on", info).isTrue();
    return NAME.matcher(sentence.group(1))
        .results()
        .map(found -> prefix + found.group(1).strip())
        .toList();
  }

  private static Path infoOf(String module, String name) {
    return Path.of(module, "src/main/java", name.replace('.', '/'), "package-info.java");
  }
}
