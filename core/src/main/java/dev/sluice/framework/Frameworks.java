package dev.sluice.framework;

import static java.util.Arrays.asList;
import static java.util.stream.Collectors.toList;

import dev.sluice.framework.birt.Birt;
import dev.sluice.framework.cxf.Cxf;
import dev.sluice.framework.jersey.Jersey;
import dev.sluice.framework.metro.Metro;
import dev.sluice.framework.resteasy.Resteasy;
import dev.sluice.framework.sas.Sas;
import dev.sluice.framework.servlet.Servlets;
import dev.sluice.framework.spring.SpringMvc;
import dev.sluice.framework.struts1.Struts1;
import dev.sluice.framework.struts2.Struts2;
import dev.sluice.handler.HandlerFramework;
import dev.sluice.policy.Framework;
import dev.sluice.policy.Profiles;
import java.util.Collections;
import java.util.List;

/** To add a framework, write its package and list it here. */
public final class Frameworks {
  public static final List<Framework> ALL =
      Collections.unmodifiableList(
          asList(
              new Birt(),
              new Cxf(),
              new Jersey(),
              new Metro(),
              new Resteasy(),
              new Sas(),
              new Servlets(),
              new SpringMvc(),
              new Struts1(),
              new Struts2()));

  public static final List<HandlerFramework> WITH_HANDLERS =
      Collections.unmodifiableList(
          ALL.stream()
              .filter(HandlerFramework.class::isInstance)
              .map(HandlerFramework.class::cast)
              .collect(toList()));

  private Frameworks() {}

  /** The bundled profiles alone. */
  public static Profiles profiles() {
    return new Profiles(ALL, null, false);
  }
}
