package dev.sluice.cli.install;

import dev.sluice.cli.console.CannotRun;
import java.io.IOException;
import java.nio.file.Path;

/** What a server's files say of its next start. */
public final class NextStart {
  private NextStart() {}

  /** False too if the folder is no server's that Sluice knows, or cannot be read. */
  public static boolean loadsAgent(Path server) {
    try {
      ServerFolder folder = ServerFolder.at(server);
      return folder.hasAgent()
          && folder.agentLineFault() == null
          && folder.whyScriptIsUnread() == null;
    } catch (CannotRun | IOException e) {
      return false;
    }
  }
}
