package dev.sluice.it.probe.undertow;

import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.LoginConfig;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.Servlet;
import java.io.File;
import java.util.EventListener;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** As much of a {@code web.xml} as the probes use. Undertow by itself reads none. */
final class Descriptor {
  private final Element root;

  Descriptor(File file) throws Exception {
    root =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file).getDocumentElement();
  }

  void applyTo(DeploymentInfo info) throws ClassNotFoundException {
    addServlets(info);
    addFilters(info);
    for (String name : texts(root, "listener-class")) {
      info.addListener(
          Servlets.listener(info.getClassLoader().loadClass(name).asSubclass(EventListener.class)));
    }
    for (Element page : all(root, "error-page")) {
      info.addErrorPage(
          Servlets.errorPage(text(page, "location"), Integer.parseInt(text(page, "error-code"))));
    }
    addSecurity(info);
  }

  private void addServlets(DeploymentInfo info) throws ClassNotFoundException {
    for (Element servlet : all(root, "servlet")) {
      Class<?> type = info.getClassLoader().loadClass(text(servlet, "servlet-class"));
      info.addServlet(
          Servlets.servlet(text(servlet, "servlet-name"), type.asSubclass(Servlet.class))
              .setAsyncSupported(true)
              .setMultipartConfig(new MultipartConfigElement("")));
    }
    for (Element mapping : all(root, "servlet-mapping")) {
      info.getServlets()
          .get(text(mapping, "servlet-name"))
          .addMappings(texts(mapping, "url-pattern"));
    }
  }

  private void addFilters(DeploymentInfo info) throws ClassNotFoundException {
    for (Element filter : all(root, "filter")) {
      Class<?> type = info.getClassLoader().loadClass(text(filter, "filter-class"));
      info.addFilter(
          Servlets.filter(text(filter, "filter-name"), type.asSubclass(Filter.class))
              .setAsyncSupported(true));
    }
    for (Element mapping : all(root, "filter-mapping")) {
      for (String pattern : texts(mapping, "url-pattern")) {
        info.addFilterUrlMapping(text(mapping, "filter-name"), pattern, DispatcherType.REQUEST);
      }
    }
  }

  private void addSecurity(DeploymentInfo info) {
    for (Element constraint : all(root, "security-constraint")) {
      info.addSecurityConstraint(
          Servlets.securityConstraint()
              .addRolesAllowed(texts(constraint, "role-name"))
              .addWebResourceCollection(
                  Servlets.webResourceCollection()
                      .addUrlPatterns(texts(constraint, "url-pattern"))));
    }
    info.addSecurityRoles(texts(root, "role-name"));
    for (Element login : all(root, "login-config")) {
      info.setLoginConfig(
          new LoginConfig(
              text(login, "auth-method"),
              text(login, "realm-name"),
              text(login, "form-login-page"),
              text(login, "form-error-page")));
    }
  }

  private static List<Element> all(Element within, String name) {
    NodeList found = within.getElementsByTagName(name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  private static List<String> texts(Element within, String name) {
    return all(within, name).stream().map(Element::getTextContent).toList();
  }

  private static String text(Element within, String name) {
    return texts(within, name).stream().findFirst().orElse(null);
  }
}
