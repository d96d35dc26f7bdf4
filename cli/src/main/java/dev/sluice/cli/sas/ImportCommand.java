package dev.sluice.cli.sas;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.name.Flaw;
import dev.sluice.name.Fold;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "import",
    description = {
      "Print a policy made from a SAS site's exported tables, and list on standard error each"
          + " Indirectly row that it disagrees with.",
      "Exits with 1 if there is a disagreement."
    },
    footer = {
      "",
      "Example:",
      "  sluice sas import --root /Products/Forecasting \\",
      "    --permissions mdsecds_join.csv \\",
      "    --members groupmem*_info.csv person.csv logins.csv > sluice.yaml"
    })
final class ImportCommand extends Subcommand {
  @Mixin private PolicyOption existing;

  @Option(
      names = "--permissions",
      required = true,
      paramLabel = "CSV",
      description = "The table mdsecds_join, from %%MDSECDS.")
  private Path permissionsFile;

  @Option(
      names = "--members",
      required = true,
      arity = "1..*",
      paramLabel = "CSV",
      description =
          "The tables groupmempersons_info and groupmemgroups_info, from %%MDUEXTR, and if you have"
              + " them, person and logins. In any order.")
  private List<Path> memberFiles = new ArrayList<>();

  @Option(
      names = "--root",
      paramLabel = "FOLDER",
      description =
          "A root of the app; rows that do not concern one are left out. Default: the roots in"
              + " --policy if that is given, else the table's top folders, without home folders.")
  private List<String> givenRoots = new ArrayList<>();

  @Option(names = "--app", paramLabel = "CONTEXT", description = "Default: /SASStoredProcess.")
  private @Nullable String context;

  @Option(
      names = "--unrestricted",
      paramLabel = "WHO",
      description = "A group, or user:NAME, that is unrestricted in SAS.")
  private List<String> unrestricted = new ArrayList<>();

  @Option(
      names = "--skip-type",
      split = ",",
      paramLabel = "TYPE",
      description = "Leave out the rows of this PublicType, such as Table.")
  private List<String> skippedTypes = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "CHARSET",
      description = "Of all the files, if not UTF-8, UTF-16 or Windows-1252.")
  private @Nullable Charset encoding;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    List<String> roots = roots();
    Table table = new Table(permissionsFile, encoding, PermissionRow.COLUMNS, err());
    Permissions permissions = new Permissions(table, roots, skippedTypes);
    ImportCheck check = new ImportCheck(err());
    try {
      check.run(ImportCheck.compile(importAndPrint(permissions, roots, check)), permissions);
    } catch (OutOfMemoryError e) {
      throw new CannotRun(
          "the site has too many entries for this heap; narrow it with --root, or raise java -Xmx",
          e);
    }
    err()
        .printf(
            Locale.ROOT,
            "Imported %,d rows; left out %,d outside the roots and %,d of skipped types.%n"
                + "Checked %,d indirect answers of SAS; disagreements: %,d.%n",
            permissions.used,
            permissions.outsideRoots,
            permissions.ofSkippedTypes,
            check.answers,
            check.disagreements);
    return Exit.of(check.disagreements == 0);
  }

  /** Returns the policy to check. The site is no longer held while that is compiled. */
  private String importAndPrint(Permissions permissions, List<String> roots, ImportCheck check)
      throws CannotRun, InvalidFile, IOException {
    Site site = readSite(permissions);
    String app = context == null ? "/SASStoredProcess" : folder("--app", context);
    String folders = PolicyText.folders(site);
    out().print(PolicyText.apps(app, roots.isEmpty() ? site.topFolders.list() : roots));
    out().print(PolicyText.people(site));
    out().print(folders);
    out().flush();
    return check.prepare(site) + folders;
  }

  private Site readSite(Permissions permissions) throws CannotRun, InvalidFile, IOException {
    List<Table> memberTables = new ArrayList<>();
    for (Path file : memberFiles) {
      memberTables.add(new Table(file, encoding, MemberTables.COLUMNS, err()));
    }
    Site site = new Site();
    permissions.forEach("read", site::add);
    if (permissions.used == 0) {
      throw new CannotRun(
          permissionsFile
              + " has no rows"
              + (permissions.outsideRoots > 0 ? " for these roots" : ""));
    }
    if (!permissions.missingRoots().isEmpty()) {
      throw new CannotRun(
          permissionsFile + " has no rows for " + String.join(", ", permissions.missingRoots()));
    }
    refuseSharedNames(site, permissions);
    MemberTables members = new MemberTables(site.population);
    members.read(memberTables);
    for (Who who : members.unlisted()) {
      String fact = who.person ? " is not in the person table" : " has no members";
      err().println("note: " + who.name + fact);
    }
    for (String reference : unrestricted) {
      site.addUnrestricted(Cells.clean(reference));
    }
    site.refuseLookalikes();
    site.population.noteOddNames(note -> err().println("note: " + note));
    return site;
  }

  /** A policy has one key for both, so the program's entries would cover the whole folder. */
  private void refuseSharedNames(Site site, Permissions permissions)
      throws CannotRun, InvalidFile, IOException {
    Set<String> shared = new TreeSet<>();
    if (!site.programsWithEntries.isEmpty()) {
      permissions.forEach(
          "compared",
          row -> {
            if (site.programsWithEntries.contains(Fold.of(row.folder))) {
              shared.add(row.folder);
            }
          });
    }
    if (!shared.isEmpty()) {
      throw new CannotRun(
          String.join(", ", shared)
              + " names both a folder and a stored process with entries of its own, which a policy"
              + " cannot tell apart; rename one, or remove the stored process's rows");
    }
  }

  private List<String> roots() throws CannotRun, InvalidFile {
    if (givenRoots.isEmpty() && existing.isGiven()) {
      return SasApps.rootsOf(SasApps.choose(existing.readWithRules(), context));
    }
    List<String> roots = new ArrayList<>();
    for (String root : givenRoots) {
      roots.add(folder("--root", Cells.clean(root)));
    }
    return roots;
  }

  private static String folder(String option, String path) throws CannotRun {
    Flaw flaw = Names.flaw(path, FoundIn.PATH);
    if (flaw != null) {
      throw new CannotRun(option + " \"" + path + "\" " + flaw.description());
    }
    return path.replaceAll("(?<=.)/$", "");
  }
}
