package dev.sluice.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.audit.journal.KeyFile;
import dev.sluice.cli.console.Bundled;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Words;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.host.Disk;
import dev.sluice.host.SecretFile;
import dev.sluice.policy.Policy;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Works out what an installation lacks. The line that switches Sluice on comes last. */
final class Installer {
  private final ServerFolder base;
  private final ServiceAccount account;
  private final Path policyFile;
  private final Plan plan;

  Installer(ServerFolder base, ServiceAccount account, Path policyFile) {
    this.base = base;
    this.account = account;
    this.policyFile = policyFile;
    this.plan = new Plan(base);
  }

  /** Whichever of Valve and agent is there already is upgraded too. */
  Plan plan(boolean agent, PrintWriter err) throws CannotRun, InvalidFile, IOException {
    Policy policy = policy(err);
    AuditSettings audit = NodeSettings.of(policy).audit();
    key(audit);
    journal(audit.directory());
    CatalinaBase tomcat = base instanceof CatalinaBase ? (CatalinaBase) base : null;
    if (tomcat != null && (tomcat.hasValve() || (!agent && !base.hasAgent()))) {
      jar(Bundled.VALVE, tomcat.valveJar());
      valveLine(tomcat);
    }
    if (agent || tomcat == null || base.hasAgent()) {
      jar(Bundled.AGENT, base.agentJar());
      agentLine();
    } else {
      warnOfMissingAgent(policy, err);
    }
    return plan;
  }

  private void warnOfMissingAgent(Policy policy, PrintWriter err) throws IOException {
    List<String> apps = PolicyChecks.needingAgent(policy, base.applications(), err);
    if (!apps.isEmpty()) {
      plan.keep(
          base.scriptFile,
          "no agent, but it is NEEDED for "
              + Words.some(apps, 6)
              + ": run this again with --agent");
    }
  }

  /** An invalid policy stops the installation here, where it would otherwise stop the server. */
  private Policy policy(PrintWriter err) throws CannotRun, InvalidFile, IOException {
    if (Files.exists(policyFile, LinkOption.NOFOLLOW_LINKS)) {
      Policy policy = PolicyReader.read(policyFile);
      if (!account.may(ServiceAccount.Access.READ, policyFile)) {
        throw new CannotRun(
            account
                + " cannot read "
                + policyFile
                + ", so "
                + base.product
                + " would not start; give it the group and mode of "
                + base.configFile.getFileName());
      }
      plan.keep(policyFile, "your policy");
      return policy;
    }
    StarterPolicy starter = new StarterPolicy(base, policyFile, err);
    plan.add(
        "create",
        policyFile,
        "observes "
            + (starter.observed.isEmpty()
                ? "nothing: no application was found"
                : Words.some(starter.observed, 6)),
        () -> FileChanges.createLike(base.configFile, policyFile, starter.text.getBytes(UTF_8)));
    return PolicyReader.read(starter.text, policyFile);
  }

  private void key(AuditSettings audit) throws IOException {
    Path key = audit.keyFile();
    String terms = "for " + account.name() + " alone";
    if (audit.key().isMounted()) {
      plan.keep(key, "a mounted secret");
    } else if (Files.notExists(key, LinkOption.NOFOLLOW_LINKS)) {
      if (!ServerFolder.list(audit.directory(), "*.jsonl").isEmpty()) {
        plan.keep(key, "absent: a new key would not verify the journal that is there");
        return;
      }
      plan.add(
          "create",
          key,
          terms,
          () -> {
            boolean newFolder = Files.notExists(requireNonNull(key.getParent()));
            KeyFile.create(key);
            account.own(key);
            if (newFolder) {
              account.own(requireNonNull(key.getParent()));
            }
          });
    } else if ((SecretFile.isReadableByOthers(key) || !account.owns(key)) && isKey(key)) {
      plan.add(
          "protect",
          key,
          terms,
          () -> {
            FileChanges.setMode(key, "rw-------");
            account.own(key);
          });
    } else {
      plan.keep(key, "the journal's key");
    }
  }

  /** A policy can name any file as its key, and root must not hand just any file to the server. */
  private static boolean isKey(Path file) throws IOException {
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && ConfigText.read(file).text.startsWith("sluice-key ");
  }

  private void journal(Path directory) {
    if (Files.exists(directory)) {
      plan.keep(directory, "the journal");
      return;
    }
    plan.add(
        "create",
        directory,
        "the journal, owned by " + account.name(),
        () -> {
          List<Path> made = new ArrayList<>();
          for (Path at = directory; at != null && Files.notExists(at); at = at.getParent()) {
            made.add(at);
          }
          Disk.createDirectory(directory);
          for (Path folder : made) {
            account.own(folder);
          }
        });
  }

  private void jar(Bundled bundled, Path jar) throws IOException {
    byte[] bytes = bundled.bytes();
    if (FileChanges.holds(jar, bytes)) {
      plan.keep(jar, "up to date");
    } else {
      plan.add(
          Files.exists(jar) ? "replace" : "create",
          jar,
          "",
          () -> FileChanges.putPublic(jar, bytes));
    }
  }

  private void valveLine(CatalinaBase tomcat) throws CannotRun, IOException {
    if (tomcat.hasValve()) {
      plan.keep(base.configFile, "the Valve is already configured");
      return;
    }
    byte[] edited = tomcat.serverXml.withValve(base.shorten(policyFile));
    plan.add(
        "edit",
        base.configFile,
        "add " + ServerXml.valveLine(base.shorten(policyFile)),
        () -> FileChanges.replace(base.configFile, edited));
  }

  private void agentLine() throws CannotRun, IOException {
    Path file = base.scriptFile;
    String unread = base.whyScriptIsUnread();
    if (unread != null) {
      throw new CannotRun(unread + "; nothing was changed");
    }
    if (base.hasAgent() && base.agentLineFault() == null) {
      plan.keep(file, "the agent is already configured");
      return;
    }
    byte[] edited = base.scriptKind.withAgent(base.script, file, base.agentJar(), policyFile);
    String detail =
        base.hasAgent()
            ? "write the agent's line again"
            : "add -javaagent to " + base.scriptKind.variable;
    if (base.script == null) {
      plan.add("create", file, detail, () -> FileChanges.putPublic(file, edited));
    } else {
      plan.add("edit", file, detail, () -> FileChanges.replace(file, edited));
    }
  }
}
