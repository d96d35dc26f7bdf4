package dev.sluice.cli.install;

import dev.sluice.name.Dialect;
import dev.sluice.policy.App;
import dev.sluice.policy.Permission;
import dev.sluice.policy.RequestField;
import java.util.regex.Pattern;

/** A kind of application that is guarded soundly only with its profile. */
enum Framework {
  STRUTS("Struts 2", "struts2", "org.apache.struts2.dispatcher.", "struts2-core") {
    @Override
    boolean isGuardedBy(App app) {
      return app.conventions().dialect() == Dialect.STRUTS2 && !app.entrypoints().isEmpty();
    }
  },
  BIRT("the BIRT viewer", "birt", "org.eclipse.birt.report.servlet.", "viewservlets") {
    @Override
    boolean isGuardedBy(App app) {
      return app.conventions().path() != null
          && app.conventions().sources().stream()
              .anyMatch(
                  source ->
                      source.permission() == Permission.WRITE
                          && source
                              .fields()
                              .contains(
                                  new RequestField(RequestField.Kind.PARAMETER, "__document")));
    }
  };

  final String title;
  final String profile;
  private final String classPrefix;
  private final Pattern jar;

  Framework(String title, String profile, String classPrefix, String jar) {
    this.title = title;
    this.profile = profile;
    this.classPrefix = classPrefix;
    this.jar = Pattern.compile("WEB-INF/lib/([^/]*\\.)?" + jar + "(-\\d[^/]*)?\\.jar");
  }

  /** Goes by what the app's keys say, so that a site's own copy of the profile will do. */
  abstract boolean isGuardedBy(App app);

  boolean isInDescriptor(String webXml) {
    return webXml.contains(classPrefix);
  }

  boolean hasJar(String file) {
    return jar.matcher(file).matches();
  }
}
