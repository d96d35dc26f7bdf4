package dev.sluice.it.probe.socket;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.servlet.ServletContextEvent;
import javax.servlet.ServletContextListener;
import javax.websocket.DeploymentException;
import javax.websocket.OnMessage;
import javax.websocket.server.ServerContainer;
import javax.websocket.server.ServerEndpoint;

/**
 * A WebSocket that echoes, and tells whether it may read the policy. As a listener, it registers
 * itself.
 */
@ServerEndpoint("/socket")
public final class EchoSocket implements ServletContextListener {
  @OnMessage
  public String echo(String message) {
    Path policy =
        Path.of(Files.exists(Path.of("conf")) ? "conf" : "standalone/configuration", "sluice.yaml");
    try {
      return "echo " + message + " " + Files.readAllBytes(policy).length;
    } catch (IOException e) {
      return "echo " + message + " denied";
    }
  }

  @Override
  public void contextInitialized(ServletContextEvent event) {
    try {
      Object container = event.getServletContext().getAttribute(ServerContainer.class.getName());
      ((ServerContainer) container).addEndpoint(EchoSocket.class);
    } catch (DeploymentException e) {
      // An old Tomcat has found the annotation, and does not take one endpoint twice.
      if (!e.getMessage().startsWith("Multiple Endpoints")) {
        throw new IllegalStateException(e);
      }
    }
  }

  @Override
  public void contextDestroyed(ServletContextEvent event) {}
}
