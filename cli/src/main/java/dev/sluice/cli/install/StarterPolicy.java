package dev.sluice.cli.install;

import static java.util.Objects.requireNonNull;

import dev.sluice.cli.console.Progress;
import dev.sluice.cli.console.Resources;
import dev.sluice.cli.console.YamlScalar;
import dev.sluice.framework.Frameworks;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.policy.Framework;
import dev.sluice.policy.Principal;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A first policy, which observes the applications that a server has and refuses nothing. */
final class StarterPolicy {
  private static final List<String> TOMCATS_OWN =
      Arrays.asList("/docs", "/examples", "/host-manager", "/manager");

  private static final String HANDLERS = "profile: handlers";

  private final boolean inTomcat;
  private final Set<String> roles = new TreeSet<>();
  private final List<String> lines = new ArrayList<>();
  private final List<String> leftAlone = new ArrayList<>();
  final List<String> observed = new ArrayList<>();

  /** By app, the frameworks for which it needs the agent. */
  final Map<String, List<String>> needingAgent = new LinkedHashMap<>();

  final String text;

  StarterPolicy(ServerFolder base, Path file, PrintWriter err) throws IOException {
    inTomcat = base instanceof CatalinaBase;
    try (Progress progress = new Progress(err, "files examined")) {
      base.applications().forEach((path, content) -> consider(path, content, progress));
    }
    String apps = observed.isEmpty() ? " {}" : "\n  " + String.join("\n  ", lines);
    String note =
        leftAlone.isEmpty()
            ? ""
            : "\n# Left alone: " + Escapes.terminal(String.join(", ", leftAlone));
    text =
        String.format(
            Locale.ROOT,
            Resources.text(StarterPolicy.class, "starter.yaml"),
            apps + note,
            YamlScalar.joined(roles),
            journal(base, file));
  }

  private void consider(String path, Path content, Progress progress) {
    if ((inTomcat && TOMCATS_OWN.contains(path)) || Names.flaw(path, FoundIn.PATH) != null) {
      leftAlone.add(path);
    } else if (!isKnownByPath(path)) {
      try {
        describe(path, content, new Survey(content, progress));
      } catch (IOException e) {
        add(path, "Not examined: " + Causes.describe(e), true, HANDLERS);
      }
    }
  }

  private boolean isKnownByPath(String path) {
    for (Framework framework : Frameworks.ALL) {
      String profile = framework.profileAt(path);
      if (profile != null) {
        if (profile.isEmpty()) {
          leftAlone.add(path);
        } else {
          add(path, framework.title() + ".", true, "profile: " + profile);
        }
        return true;
      }
    }
    return false;
  }

  private void describe(String path, Path content, Survey survey) throws IOException {
    boolean login = survey.signsInByContainer;
    List<String> frameworks = survey.needingAgent();
    if (survey.shows("birt")) {
      add(
          path,
          "The BIRT viewer: names start from its working folder.",
          login,
          birt(content, survey));
    } else if (survey.webdav != null) {
      add(
          path,
          "WebDAV: the URL path is the name.",
          login,
          "path: " + YamlScalar.of(survey.webdav));
    } else if (!survey.parameters.isEmpty() && frameworks.isEmpty()) {
      String guess = "A guess from its code: check that this is where a request names its program.";
      String parameters = "parameters: [" + YamlScalar.joined(survey.parameters) + "]";
      add(path, guess, login, parameters, HANDLERS + "  # its servlets and JSPs are programs too");
    } else if (path.equals("/") && survey.isTomcatsWelcomePage) {
      leftAlone.add(path);
      return;
    } else if (frameworks.isEmpty()) {
      add(path, "Servlets and JSPs.", login, HANDLERS);
    } else {
      needingAgent.put(path, frameworks);
      add(path, String.join(", ", frameworks) + ". This needs the agent.", login, HANDLERS);
    }
    survey.roles.stream().filter(StarterPolicy::isRole).forEach(roles::add);
  }

  /** Not {@code *} or {@code **}, nor one that a policy cannot declare. */
  private static boolean isRole(String name) {
    return name.matches("(?iU)(?!\\*\\*?$|user:|.*\\$\\{)[^\\s\\p{C}](\\P{C}*[^\\s\\p{C}])?")
        && Principal.builtIn(name) == null;
  }

  /** The viewer's own drill-through links give a design by its absolute path. */
  private String[] birt(Path content, Survey survey) throws IOException {
    // WildFly unpacks an archive to a new place each time.
    if (survey.birtFolder.contains("$") || !(inTomcat || Files.isDirectory(content))) {
      return new String[] {
        "profile: birt", "# For drill-through links, give that folder: strip: /path/to/folder/"
      };
    }
    Path real = content.toRealPath();
    Path unpacked =
        real.resolveSibling(String.valueOf(real.getFileName()).replaceFirst("(?i)\\.war$", ""));
    String folder = unpacked.resolve(survey.birtFolder).normalize() + File.separator;
    return new String[] {
      "profile: birt",
      "strip: " + YamlScalar.of(folder) + "  # as its drill-through links spell that"
    };
  }

  private void add(String path, String remark, boolean loginKnown, String... naming) {
    observed.add(path);
    lines.add(YamlScalar.of(path) + ":");
    lines.add("  # " + Escapes.terminal(remark));
    Stream.of(naming).forEach(line -> lines.add("  " + line));
    if (!loginKnown) {
      lines.add(
          "  # It has no container login. If its records name no user, say where it keeps one:");
      lines.add("  # identity: {session: ATTRIBUTE}");
    }
    // Only where no caller supplies a name can an app do without roots.
    if (!Arrays.asList(naming).equals(Collections.singletonList(HANDLERS))) {
      lines.add("  roots: []");
    }
  }

  /** Spelt in full unless the policy really lies beside the log folder, which a link can feign. */
  private static String journal(ServerFolder base, Path file) {
    Path conf = requireNonNull(base.configFile.getParent());
    boolean beside =
        conf.equals(file.toAbsolutePath().normalize().getParent()) && !Files.isSymbolicLink(conf);
    return beside
        ? "../" + base.logFolder().getFileName() + "/sluice"
        : YamlScalar.of(base.logFolder().resolve("sluice").toString());
  }
}
