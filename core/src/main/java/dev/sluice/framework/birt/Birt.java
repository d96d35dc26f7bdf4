package dev.sluice.framework.birt;

import static java.util.Collections.singletonList;

import dev.sluice.policy.App;
import dev.sluice.policy.AppKeys;
import dev.sluice.policy.Dialect;
import dev.sluice.policy.Framework;
import dev.sluice.policy.Permission;
import dev.sluice.policy.RequestField;
import java.util.List;

/** The BIRT report viewer. */
public final class Birt implements Framework {
  private static final RequestField DOCUMENT =
      new RequestField(RequestField.Kind.PARAMETER, "__document");

  @Override
  public String title() {
    return "the BIRT viewer";
  }

  @Override
  public List<String> profiles() {
    return singletonList("birt");
  }

  @Override
  public String dialect() {
    return "birt";
  }

  @Override
  public Dialect dialectOf(AppKeys app, boolean selected, Dialect others) {
    return selected ? new ViewerLinks(app.texts("strip"), others) : others;
  }

  @Override
  public boolean isShownBy(String text) {
    return text.contains("org.eclipse.birt.report.servlet.")
        || Framework.isJar(text, "viewservlets");
  }

  @Override
  public boolean runsNamedFiles() {
    return true;
  }

  @Override
  public String folderParameter() {
    return "BIRT_VIEWER_WORKING_FOLDER";
  }

  @Override
  public boolean isGuardedBy(App app) {
    return app.conventions().path() != null
        && app.conventions().sources().stream()
            .anyMatch(
                source ->
                    source.permission() == Permission.WRITE && source.fields().contains(DOCUMENT));
  }
}
