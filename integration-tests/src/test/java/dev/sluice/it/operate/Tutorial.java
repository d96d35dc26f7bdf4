package dev.sluice.it.operate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Tools;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Jdk;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Tomcat;
import java.util.List;
import java.util.regex.Pattern;

/** A page of the manual, to be followed with a copy of sluice.jar on a real Tomcat. */
public final class Tutorial {
  private final Tomcat tomcat;
  private String page;

  public Tutorial(String name, Tomcat tomcat) {
    Tools.find("curl", "curl");
    this.tomcat = tomcat;
    page = Disk.read(Built.CHECKOUT.resolve("docs").resolve(name));
    replace("/opt/tomcat", tomcat.base.toString());
    replace("localhost:8080", "127.0.0.1:" + tomcat.port);
  }

  /** Puts what the test has in place of what the page imagines. */
  Tutorial replace(String example, String actual) {
    page = page.replace(example, actual);
    return this;
  }

  List<String> xmlBlocks() {
    return blocks("xml");
  }

  List<String> blocks(String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** Runs each command, and requires the output that the page shows for it. */
  public void follow() {
    Disk.copy(Built.COMMAND, tomcat.base.resolve("sluice.jar"));
    Transcript.of(page).forEach(this::follow);
  }

  /** The same for the one section whose heading starts so. */
  void followSection(String heading) {
    Disk.copy(Built.COMMAND, tomcat.base.resolve("sluice.jar"));
    String section = page.substring(page.indexOf("\n## " + heading) + 1).split("\n## ", 2)[0];
    assertThat(section).startsWith("## " + heading).contains("```console");
    Transcript.of(section).forEach(this::follow);
  }

  private void follow(Transcript.Step step) {
    if (step.command().equals("systemctl restart tomcat")) {
      tomcat.close();
      tomcat.start();
      return;
    }
    String policy = Disk.read(tomcat.policyFile());
    Journal.Mark mark = tomcat.journal().mark();
    String script =
        "exec 2>&1; export no_proxy='*'; sluice() { '%s' %s -jar sluice.jar \"$@\"; }\n%s"
            .formatted(
                Jdk.tool(Jdk.CURRENT, "java"), String.join(" ", Jdk.QUICK_START), step.command());
    Command run = Command.run(tomcat.base, "sh", "-c", script);
    assertThat(run.out()).as(step.command()).matches(step.expected());
    assertThat(run.status())
        .as(step.command())
        .isEqualTo(step.command().matches("sluice (diff|explain) .*") ? 1 : 0);
    if (!policy.isEmpty() && !policy.equals(Disk.read(tomcat.policyFile()))) {
      mark.await("policy_change");
    }
  }
}
