package dev.sluice.it.probe.undertow;

import io.undertow.Handlers;
import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.server.handlers.PathHandler;
import io.undertow.server.handlers.resource.PathResourceManager;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.DeploymentManager;
import io.undertow.websockets.jsr.WebSocketDeploymentInfo;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Serves each folder in {@code webapps}, behind what a proxy's headers say. */
public final class UndertowMain {
  public static final String READY = "Undertow serves";

  private UndertowMain() {}

  /** Takes the port, and then each user as {@code name=role,role}. */
  public static void main(String[] args) throws Exception {
    Users users = new Users(List.of(args).subList(1, args.length));
    PathHandler paths = Handlers.path();
    for (File app : new File("webapps").getAbsoluteFile().listFiles()) {
      String path = app.getName().equals("ROOT") ? "/" : "/" + app.getName();
      DeploymentInfo info =
          Servlets.deployment()
              .setDeploymentName(app.getName())
              .setContextPath(path)
              .setClassLoader(loaderOf(app))
              .setResourceManager(new PathResourceManager(app.toPath()))
              .setIdentityManager(users)
              .addServletContextAttribute(
                  WebSocketDeploymentInfo.ATTRIBUTE_NAME, new WebSocketDeploymentInfo());
      new Descriptor(new File(app, "WEB-INF/web.xml")).applyTo(info);
      DeploymentManager manager = Servlets.defaultContainer().addDeployment(info);
      manager.deploy();
      paths.addPrefixPath(path, manager.start());
    }
    Undertow.builder()
        .addHttpListener(Integer.parseInt(args[0]), "127.0.0.1")
        .setWorkerThreads(Integer.getInteger("probe.threads", 32))
        .setServerOption(UndertowOptions.ENABLE_HTTP2, true)
        .setServerOption(UndertowOptions.MAX_ENTITY_SIZE, -1L)
        .setServerOption(
            UndertowOptions.MULTIPART_MAX_ENTITY_SIZE, Long.getLong("probe.upload", -1L))
        .setHandler(Handlers.proxyPeerAddress(paths))
        .build()
        .start();
    System.out.println(READY);
  }

  private static ClassLoader loaderOf(File app) throws IOException {
    List<URL> urls = new ArrayList<>(List.of(new File(app, "WEB-INF/classes").toURI().toURL()));
    for (File jar :
        Objects.requireNonNullElse(new File(app, "WEB-INF/lib").listFiles(), new File[0])) {
      urls.add(jar.toURI().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new));
  }
}
