package dev.sluice.framework;

import static java.util.Arrays.asList;

import dev.sluice.framework.birt.Birt;
import dev.sluice.framework.sas.Sas;
import dev.sluice.framework.servlet.Servlets;
import dev.sluice.framework.struts2.Struts2;
import dev.sluice.policy.Framework;
import dev.sluice.policy.Profiles;
import java.util.Collections;
import java.util.List;

/** To add a framework, write its package and list it here. */
public final class Frameworks {
  public static final List<Framework> ALL =
      Collections.unmodifiableList(asList(new Birt(), new Sas(), new Servlets(), new Struts2()));

  private Frameworks() {}

  /** The bundled profiles alone. */
  public static Profiles profiles() {
    return new Profiles(ALL, null, false);
  }
}
