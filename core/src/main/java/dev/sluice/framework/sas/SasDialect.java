package dev.sluice.framework.sas;

import static java.util.Arrays.asList;
import static java.util.Collections.singletonList;

import dev.sluice.name.Fold;
import dev.sluice.policy.AppKeys;
import dev.sluice.policy.Dialect;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** SAS's spellings, its {@code replay} and its pages. An app may have each without the others. */
final class SasDialect extends Dialect {
  private static final String[] REPOSITORIES = {"SBIP://METASERVER/", "SBIP://Foundation/"};
  private static final String TYPE = "(StoredProcess)";
  private static final String PROGRAM = "_program";
  private static final String SESSION = "_sessionid";
  private static final String DEBUG = "_debug";

  /** What h54s and SASjs send as {@code _debug} in their debug modes. */
  private static final String CLIENT_DEBUG = "131";

  private final boolean spellsAsSas;
  private final boolean passesReplay;
  private final boolean deniesAsSas;
  private final boolean hasTable;

  SasDialect(AppKeys app, boolean selected, Dialect others) {
    super(others);
    spellsAsSas = selected;
    passesReplay = app.flag("sas-replay", false);
    deniesAsSas = app.either("denial", "sas", "http", false);
    hasTable = app.get("permissions-table") != null;
  }

  @Override
  public String canonical(String name) {
    return spellsAsSas ? withoutRepositoryOrType(name) : super.canonical(name);
  }

  static String withoutRepositoryOrType(String value) {
    int from = 0;
    for (String repository : REPOSITORIES) {
      if (Fold.matchesAt(value, 0, repository)) {
        from = repository.length() - 1;
      }
    }
    int to = value.length();
    // Every repeat goes, so that none can hide a program from a rule on that very program.
    while (to - from > TYPE.length() && Fold.matchesAt(value, to - TYPE.length(), TYPE)) {
      to -= TYPE.length();
    }
    return value.substring(from, to);
  }

  @Override
  public @Nullable String nameMeantBy(String folder) {
    return spellsAsSas && folder.endsWith(TYPE) ? canonical(folder) : super.nameMeantBy(folder);
  }

  @Override
  public boolean runsTopFolder() {
    return !spellsAsSas && super.runsTopFolder();
  }

  @Override
  public List<String> parameters() {
    if (!passesReplay) {
      return super.parameters();
    }
    return hasTable ? asList(SESSION, DEBUG) : singletonList(SESSION);
  }

  /** With a session, {@code replay} asks for earlier output. */
  @Override
  public boolean isNoName(String parameter, String value, Parameters request) {
    return (passesReplay
            && Fold.of(parameter).equals(PROGRAM)
            && isReplay(value)
            && (request.mustWaitForBody() || hasSession(request)))
        || super.isNoName(parameter, value, request);
  }

  @Override
  public boolean needsNoName(Parameters request) {
    return passesReplay
        && request.valuesOf(PROGRAM).stream().anyMatch(SasDialect::isReplay)
        && hasSession(request);
  }

  /** Of the one answer that both h54s and SASjs take for a failure, and do not send again. */
  @Override
  public @Nullable String refusalTitle() {
    return deniesAsSas ? "Stored Process Error" : super.refusalTitle();
  }

  @Override
  public String refusalHeading(String program) {
    return "\n<h2>Stored process not found: <i>" + program + "</i></h2>";
  }

  /** SAS clients look for {@code _csrf} anywhere in a page, and would take it for a login. */
  @Override
  public String onPage(String html) {
    return super.onPage(html.replace("_csrf", "&#95;csrf"));
  }

  /** In its debug mode each client looks for the data between markers of its own. */
  @Override
  public @Nullable String pageFor(String json, Parameters request) {
    if (!passesReplay || !request.valuesOf(DEBUG).contains(CLIENT_DEBUG)) {
      return super.pageFor(json, request);
    }
    return "<html><body><pre>\n"
        + ("--h54s-data-start--\n" + json + "--h54s-data-end--\n")
        + (">>weboutBEGIN<<\n" + json + ">>weboutEND<<\n")
        + "</pre></body></html>\n";
  }

  @Override
  public void describe(Map<String, Object> settings) {
    settings.put("the handling of SAS parameters", passesReplay);
    settings.put("denial", deniesAsSas ? "sas" : "http");
    super.describe(settings);
  }

  private static boolean hasSession(Parameters request) {
    return request.valuesOf(SESSION).stream().anyMatch(id -> !id.trim().isEmpty());
  }

  private static boolean isReplay(String value) {
    return Fold.of(value).equals("replay");
  }
}
