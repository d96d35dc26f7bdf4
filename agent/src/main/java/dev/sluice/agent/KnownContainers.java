package dev.sluice.agent;

import static java.util.Arrays.asList;

import dev.sluice.agent.container.ContainerSupport;
import dev.sluice.agent.jetty.JettySupport;
import dev.sluice.agent.tomcat.TomcatSupport;
import dev.sluice.agent.undertow.UndertowSupport;
import java.util.List;

/** To support another container, write its package and list it here. */
final class KnownContainers {
  static final List<ContainerSupport> ALL =
      asList(new TomcatSupport(), new JettySupport(), new UndertowSupport());

  private KnownContainers() {}
}
