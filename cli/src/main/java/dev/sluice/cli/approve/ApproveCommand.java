package dev.sluice.cli.approve;

import static java.util.Objects.requireNonNull;

import dev.sluice.approval.AppFiles;
import dev.sluice.approval.ApprovedList;
import dev.sluice.approval.ListFormat;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.cli.console.Words;
import dev.sluice.code.NamedFiles;
import dev.sluice.host.RealPath;
import dev.sluice.name.Names;
import dev.sluice.policy.Approval;
import dev.sluice.policy.Framework;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "approve",
    description = {
      "Write the list of the only code that may run in an application, as sha256sum would.",
      "Over an existing list, show what was added, changed and removed."
    },
    footer = {
      "",
      "Examples:",
      "  sluice approve shop.war --out conf/shop.sha256",
      "  sluice approve shop-2.war --out conf/shop.sha256 --add"
    })
public final class ApproveCommand extends Subcommand {
  @Mixin private JsonOption json;

  @Parameters(
      arity = "1..*",
      paramLabel = "WAR-OR-FOLDER",
      description =
          "The release. A further one is laid over the first, such as a folder of reports.")
  private List<Path> sources;

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The list.")
  private Path out;

  @Option(
      names = "--add",
      description = "Keep the list's releases too, until this one is deployed.")
  private boolean add;

  @Option(names = "--check", description = "Write nothing, and exit with 1 if the list differs.")
  private boolean check;

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description =
          "Leave out a folder that the application writes to, such as /uploads. It may be repeated.")
  private List<String> data = new ArrayList<>();

  @Override
  public Integer call() throws CannotRun, IOException, InvalidFile {
    if (add && check) {
      throw new CannotRun("give either --add or --check, not both");
    }
    data.replaceAll(folder -> "/" + folder.replaceAll("^/+|/+$", ""));
    for (String folder : data) {
      String mistake = Approval.mistakeInData(folder);
      if (mistake != null) {
        throw new CannotRun(mistake);
      }
    }
    ListOutput output = new ListOutput(out);
    ApprovedList before = output.read(check || (add && Files.exists(out)), err());
    SortedMap<String, String> files = new TreeMap<>();
    for (Path source : sources) {
      files.putAll(filesIn(source, output.file));
    }
    ApprovedList release = ApprovedList.of(files);
    ApprovedList list = add && before != null ? before.and(release) : release;
    ListChanges changes = new ListChanges(before == null ? ApprovedList.EMPTY : before, files, add);
    if (!check) {
      output.write(list);
      advise(release, before == null);
    }
    int releases = check ? requireNonNull(before).countOfReleases() : list.countOfReleases();
    json.print(
        () ->
            new Json()
                .put("file", out)
                .put("files", files.size())
                .put("releases", releases)
                .put("written", !check)
                .putAll(changes.toJson()),
        terminal -> {
          if (before != null) {
            changes.print(terminal);
          }
          terminal.println(
              (check ? "Compared " : "Approved ")
                  + Words.count(files.size(), "file")
                  + (check ? " with " : " in ")
                  + out
                  + (before == null ? "" : ": " + changes)
                  + ".");
          if (before != null && releases < before.countOfReleases()) {
            terminal.println("The list now holds this release alone.");
          }
          if (releases > 1) {
            terminal.println(
                "The list holds "
                    + releases
                    + " releases. Once this one is deployed, approve it again without --add.");
          }
        });
    return Exit.of(!check || changes.isEmpty());
  }

  private SortedMap<String, String> filesIn(Path source, Path list) throws CannotRun, IOException {
    if (list.startsWith(RealPath.of(source.toAbsolutePath()))) {
      throw new CannotRun(
          "the list would be inside "
              + source
              + ", where whoever plants a page could approve it; put it beside the policy");
    }
    SortedMap<String, String> files = new AppFiles(source).digests(this::isWanted);
    for (Map.Entry<String, String> file : files.entrySet()) {
      if (file.getValue().equals(AppFiles.UNREADABLE)) {
        throw new CannotRun(
            file.getKey()
                + " in "
                + source
                + " cannot be read as a file; if it is no code, leave it out with --data");
      }
      if (file.getKey().indexOf('\uFFFD') >= 0) {
        throw new CannotRun(
            "the name " + file.getKey() + " is not in this locale's encoding; set LANG=C.UTF-8");
      }
      if (file.getKey().startsWith("/BOOT-INF/")
          || (file.getKey().matches("/[^/]+\\.war(/.*)?")
              && !files.containsKey("/WEB-INF/web.xml"))) {
        throw new CannotRun(
            source
                + " is not one WAR or its folder; the code of an executable jar or an EAR cannot be pinned");
      }
    }
    if (files.isEmpty()) {
      throw new CannotRun(source + " holds no file");
    }
    return files;
  }

  private boolean isWanted(String path) {
    return ListFormat.canHold(path)
        && data.stream().noneMatch(folder -> Names.isWithin(path, folder, false));
  }

  private void advise(ApprovedList release, boolean first) {
    sources.stream()
        .filter(Files::isDirectory)
        .forEach(
            folder ->
                err()
                    .remark(
                        "warning: if a server has run from "
                            + folder
                            + ", a page may have been planted there, and is now approved; prefer the release's own WAR"));
    Framework runner = NamedFiles.runnerIn(release);
    if (first && runner != null) {
      err()
          .remark(
              "this is "
                  + runner.title()
                  + "; to pin its designs, the app needs at least "
                  + NamedFiles.keysFor(runner));
    }
  }
}
