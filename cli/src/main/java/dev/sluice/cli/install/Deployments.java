package dev.sluice.cli.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds the applications that a Tomcat would deploy. */
final class Deployments {
  private Deployments() {}

  /** Each application's folder or WAR file, by context path, whatever its Host. */
  static Map<String, Path> in(CatalinaBase base) throws IOException {
    Map<String, Path> apps = new TreeMap<>();
    for (ConfiguredApp app : onEachHost(base)) {
      apps.putIfAbsent(app.path, app.content);
    }
    return apps;
  }

  static List<ConfiguredApp> onEachHost(CatalinaBase base) throws IOException {
    List<ConfiguredApp> all = new ArrayList<>();
    for (Tag host : base.serverXml.named("Host")) {
      all.addAll(on(host, base));
    }
    return all;
  }

  /** As in Tomcat, server.xml comes before a descriptor, and that before the appBase. */
  private static Collection<ConfiguredApp> on(Tag host, CatalinaBase base) throws IOException {
    Map<String, ConfiguredApp> apps = new TreeMap<>();
    Path appBase = base.resolve(host.attribute("appBase", "webapps"));
    for (Tag context : base.serverXml.named("Context")) {
      if (context.parent == host) {
        String path = context.attribute("path", "");
        String docBase = context.attribute("docBase", path.isEmpty() ? "ROOT" : path.substring(1));
        add(
            apps,
            new ConfiguredApp(
                base, host, path.isEmpty() ? "/" : path, locate(docBase, appBase, base), context));
      }
    }
    for (Path descriptor : ServerFolder.list(base.configFolderOf(host), "*.xml")) {
      for (Tag context : new ServerXml(ConfigText.read(descriptor)).named("Context")) {
        String name = String.valueOf(descriptor.getFileName()).replaceFirst("\\.xml$", "");
        Path content = locate(context.attribute("docBase", name), appBase, base);
        add(apps, new ConfiguredApp(base, host, contextPath(name), content, context));
      }
    }
    Path legacyAppBase = base.resolve(host.attribute("legacyAppBase", "webapps-javaee"));
    for (Path folder : Arrays.asList(appBase, legacyAppBase)) {
      for (Path entry : ServerFolder.list(folder, "*")) {
        String name = String.valueOf(entry.getFileName());
        boolean app = Files.isDirectory(entry) || name.matches("(?i).*\\.war");
        if (app && !name.matches("(?i)\\..*|(META|WEB)-INF")) {
          String path = contextPath(name.replaceFirst("(?i)\\.war$", ""));
          add(apps, new ConfiguredApp(base, host, path, entry, null));
        }
      }
    }
    return apps.values();
  }

  private static void add(Map<String, ConfiguredApp> apps, ConfiguredApp app) {
    apps.putIfAbsent(app.path, app);
  }

  private static Path locate(String docBase, Path appBase, CatalinaBase base) {
    Path content = docBase.startsWith("$") ? base.resolve(docBase) : appBase.resolve(docBase);
    return Files.exists(content) ? content : content.resolveSibling(content.getFileName() + ".war");
  }

  /** In a file's name, # stands for a slash and ## starts a version. */
  private static String contextPath(String baseName) {
    String name = baseName.replaceFirst("##.*", "");
    return name.equals("ROOT") ? "/" : "/" + name.replace('#', '/');
  }
}
