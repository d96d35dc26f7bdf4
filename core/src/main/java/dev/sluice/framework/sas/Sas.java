package dev.sluice.framework.sas;

import static java.util.Arrays.asList;

import dev.sluice.policy.AppKeys;
import dev.sluice.policy.Dialect;
import dev.sluice.policy.Framework;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SAS 9's stored processes, as h54s and SASjs call them. */
public final class Sas implements Framework {
  @Override
  public String title() {
    return "SAS 9";
  }

  @Override
  public List<String> profiles() {
    return asList("sas9", "sas9-rest");
  }

  @Override
  public String dialect() {
    return "sas";
  }

  @Override
  public List<String> keys() {
    return asList("sas-replay", "denial");
  }

  @Override
  public Dialect dialectOf(AppKeys app, boolean selected, Dialect others) {
    return new SasDialect(app, selected, others);
  }

  @Override
  public @Nullable String profileAt(String contextPath) {
    switch (contextPath) {
      case "/SASStoredProcess":
        return "sas9";
      case "/SASBIWS":
        return "sas9-rest";
      default:
        return contextPath.matches("/SAS[A-Z].*") ? "" : null;
    }
  }
}
