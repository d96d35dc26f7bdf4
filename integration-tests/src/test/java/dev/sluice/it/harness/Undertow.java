package dev.sluice.it.harness;

import dev.sluice.it.probe.undertow.UndertowMain;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Undertow, embedded in a program of its own. */
public final class Undertow extends Server {
  public Undertow(String name) {
    super(Flavor.UNDERTOW, name);
  }

  @Override
  protected List<String> launchArguments() {
    Path classes = base.resolve("launcher");
    String folder = UndertowMain.class.getPackageName().replace('.', '/');
    Disk.copy(Built.jarOf(UndertowMain.class).resolve(folder), classes.resolve(folder));
    List<String> arguments = new ArrayList<>();
    arguments.addAll(List.of("-cp", classes + File.pathSeparator + Servers.classPath("undertow")));
    arguments.addAll(List.of(UndertowMain.class.getName(), String.valueOf(port)));
    USERS.forEach((user, roles) -> arguments.add(user + "=" + roles));
    return arguments;
  }

  @Override
  protected String readyLine() {
    return UndertowMain.READY;
  }
}
