package dev.sluice.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.PolicySubcommand;
import dev.sluice.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description =
        "Write a short first policy, which observes the applications that a Tomcat or a WildFly has.",
    footer = {"", "Example:", "  sluice init /opt/tomcat --policy /opt/tomcat/conf/sluice.yaml"})
public final class InitCommand extends PolicySubcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "SERVER",
      defaultValue = "${env:CATALINA_BASE:-.}",
      description =
          "Tomcat's or WildFly's folder (default: the variable CATALINA_BASE, or the current folder).")
  private Path folder;

  @Override
  public Integer call() throws CannotRun, IOException {
    Path file = policy.newFile();
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new CannotRun(file + " is already there; name another file with --policy FILE");
    }
    ServerFolder base = ServerFolder.at(folder);
    StarterPolicy starter = new StarterPolicy(base, file, err());
    FileChanges.createLike(base.configFile, file, starter.text.getBytes(UTF_8));
    if (json.isWanted()) {
      out()
          .println(
              new Json()
                  .put("file", file)
                  .put("apps", starter.observed)
                  .put("needing_agent", starter.needingAgent.keySet()));
      return Exit.YES;
    }
    String apps =
        starter.observed.isEmpty()
            ? "nothing: no application was found"
            : String.join(", ", starter.observed);
    out().println("Wrote " + file + ", which observes " + apps);
    starter.needingAgent.forEach(
        (app, frameworks) ->
            out()
                .println(
                    "The agent is needed for "
                        + app
                        + ", which has "
                        + String.join(", ", frameworks)));
    out()
        .println(
            "Read it, then run: sluice install "
                + Shell.quote(folder)
                + (starter.needingAgent.isEmpty() ? "" : " --agent")
                + " --policy "
                + Shell.quote(file));
    return Exit.YES;
  }
}
