package dev.sluice.it.audit;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.Method;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.AttachingConnector;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.IllegalConnectorArgumentsException;
import com.sun.jdi.request.BreakpointRequest;
import com.sun.jdi.request.EventRequest;
import java.io.IOException;
import java.util.Map;

/**
 * Makes a call in a test's server hang, with the locks that it holds, as a disk that stops
 * answering would. No file that a test can make does that to a sync.
 */
final class Debugger implements AutoCloseable {
  private final VirtualMachine jvm;

  Debugger(int port) throws IOException, IllegalConnectorArgumentsException {
    AttachingConnector socket =
        Bootstrap.virtualMachineManager().attachingConnectors().stream()
            .filter(connector -> connector.name().equals("com.sun.jdi.SocketAttach"))
            .findFirst()
            .orElseThrow();
    Map<String, Connector.Argument> arguments = socket.defaultArguments();
    arguments.get("hostname").setValue("127.0.0.1");
    arguments.get("port").setValue(String.valueOf(port));
    jvm = socket.attach(arguments);
  }

  /** For the server's JVM. */
  static String option(int port) {
    return "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:" + port;
  }

  /** Each thread that comes to this method stays there until {@link #close}. */
  void hang(String type, String name) {
    Method method = jvm.classesByName(type).get(0).methodsByName(name).get(0);
    BreakpointRequest stop = jvm.eventRequestManager().createBreakpointRequest(method.location());
    stop.setSuspendPolicy(EventRequest.SUSPEND_EVENT_THREAD);
    stop.enable();
  }

  @Override
  public void close() {
    jvm.dispose();
  }
}
