package dev.sluice.code;

import static java.util.Collections.emptyList;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sluice.approval.ApprovedList;
import dev.sluice.approval.DeployedCode;
import dev.sluice.approval.FileKind;
import dev.sluice.approval.Terms;
import dev.sluice.approval.Unapproved;
import dev.sluice.finder.RequestedName;
import dev.sluice.framework.Frameworks;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Framework;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files that a request names and a framework then reads and runs, as BIRT does its designs. */
public final class NamedFiles {
  private static final String SAVED_RUN = ".rptdocument";
  private static final String LIBRARY = ".rptlibrary";
  private static final Pattern PROPERTY = Pattern.compile("\\$\\{\\s*([^}\\s]+)\\s*}");
  private static final List<Framework> RUNNERS =
      Frameworks.ALL.stream().filter(Framework::runsNamedFiles).collect(toList());

  private final PinnedApp app;

  /** Their folder, once a request has shown it to be outside the application. */
  private volatile @Nullable DeployedCode outside;

  NamedFiles(PinnedApp app) {
    this.app = app;
  }

  /** Why the app's keys do not let such files be pinned; null if they do, or it has none. */
  public static @Nullable String obstacle(App app, ApprovedList list) {
    Framework runner = runnerIn(list);
    return runner == null || (runner.isGuardedBy(app) && runner == runnerOf(app))
        ? null
        : app.contextPath()
            + " is "
            + runner.title()
            + ", whose designs can be pinned only where its requests are read; add "
            + keysFor(runner);
  }

  /** Null if the list shows none. */
  public static @Nullable Framework runnerIn(ApprovedList list) {
    return RUNNERS.stream()
        .filter(
            runner ->
                list.paths().stream()
                    .anyMatch(path -> path.endsWith(".jar") && runner.isShownBy(path.substring(1))))
        .findFirst()
        .orElse(null);
  }

  /** What an app needs beside {@code approved}, if it is to have no folder rules. */
  public static String keysFor(Framework runner) {
    return "profile: " + runner.profiles().get(0) + ", roots: [/], authorize: false";
  }

  boolean admits(
      App settings,
      Supplier<List<RequestedName>> names,
      Function<String, @Nullable String> parameters) {
    Framework runner = runnerOf(settings);
    if (runner == null) {
      return true;
    }
    String folder = Objects.toString(parameters.apply(runner.folderParameter()), "").trim();
    return names.get().stream()
        .filter(name -> name.foundIn() == FoundIn.PARAMETER && name.refusal() == null)
        .map(RequestedName::name)
        .filter(name -> name != null && Names.flaw(name, FoundIn.PARAMETER) == null)
        .distinct()
        .allMatch(name -> app.admits(terms -> objection(terms, folder, requireNonNull(name))));
  }

  List<Unapproved> drift(Terms terms) throws IOException {
    DeployedCode folder = outside;
    return folder == null
        ? emptyList()
        : folder.drift(terms).stream()
            .filter(each -> FileKind.of(each.path()) == FileKind.PAGE)
            .collect(toList());
  }

  private @Nullable Unapproved objection(Terms terms, String configured, String name)
      throws IOException {
    Path root = app.code().files().location().normalize();
    Path folder = root.resolve(expand(configured)).normalize();
    boolean inside = folder.startsWith(root);
    DeployedCode code = inside ? app.code() : outsideAt(folder);
    String within =
        inside ? root.relativize(folder).toString().replace(File.separatorChar, '/') : "";
    String path = within.isEmpty() ? name : "/" + within + name;
    // A saved run holds its design's scripts. One that is yet to be written holds nothing.
    if (path.endsWith(SAVED_RUN) && !code.files().has(path)) {
      return null;
    }
    Unapproved objection = code.ofFile(terms, path);
    objection = objection != null ? objection : code.ofLibraries(terms, LIBRARY);
    return objection != null || inside ? objection : app.code().ofLibraries(terms, LIBRARY);
  }

  private DeployedCode outsideAt(Path folder) {
    DeployedCode known = outside;
    if (known == null || !known.files().location().equals(folder)) {
      known = new DeployedCode(folder);
      outside = known;
    }
    return known;
  }

  private static String expand(String folder) {
    @SuppressWarnings("JdkObsolete") // Java 8 takes no StringBuilder here.
    StringBuffer expanded = new StringBuffer();
    Matcher property = PROPERTY.matcher(folder);
    while (property.find()) {
      property.appendReplacement(
          expanded,
          Matcher.quoteReplacement(System.getProperty(property.group(1), property.group())));
    }
    return property.appendTail(expanded).toString();
  }

  private static @Nullable Framework runnerOf(App app) {
    for (Framework runner : RUNNERS) {
      if (app.conventions().dialectName().equals(runner.dialect())) {
        return runner;
      }
    }
    return null;
  }
}
