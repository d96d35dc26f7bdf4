package dev.sluice.finder;

import dev.sluice.name.Fold;
import dev.sluice.policy.App;
import dev.sluice.policy.RequestField;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * All of SAS 9's ways that a profile cannot say as data: its spellings, {@code replay}, and its
 * pages.
 */
public final class SasDialect {
  private static final String[] REPOSITORIES = {"SBIP://METASERVER/", "SBIP://Foundation/"};
  private static final String TYPE = "(StoredProcess)";
  private static final String REPLAY = "replay";
  private static final RequestField PROGRAM = FieldIndex.parameter("_program");
  private static final RequestField SESSION = FieldIndex.parameter("_sessionid");
  private static final RequestField DEBUG = FieldIndex.parameter("_debug");

  /** What h54s and SASjs send as {@code _debug} in their debug modes. */
  private static final String CLIENT_DEBUG = "131";

  /**
   * The title of the one answer that both h54s and SASjs take for a failure, and do not send again.
   */
  public static final String ERROR_TITLE = "Stored Process Error";

  private final int programKey;
  private final int sessionKey;
  private final int debugKey;

  SasDialect(FieldIndex index) {
    programKey = index.keyOf(PROGRAM);
    sessionKey = index.keyOf(SESSION);
    debugKey = index.keyOf(DEBUG);
  }

  /** The parameters that it reads besides those that name a program. */
  static List<RequestField> fieldsFor(App app) {
    return app.permissionsTable() == null
        ? Collections.singletonList(SESSION)
        : Arrays.asList(SESSION, DEBUG);
  }

  static String canonical(String value) {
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

  /** The headings of that answer. The program's name must already be escaped. */
  public static String notFound(String program) {
    return "<h1>"
        + ERROR_TITLE
        + "</h1>\n<h2>Stored process not found: <i>"
        + program
        + "</i></h2>";
  }

  /** SAS clients look for {@code _csrf} anywhere in a page, and would take it for a login. */
  public static String withoutLoginMark(String html) {
    return html.replace("_csrf", "&#95;csrf");
  }

  /** In its debug mode each client looks for the data between markers of its own. */
  public static String debugPage(String json) {
    return "<html><body><pre>\n"
        + ("--h54s-data-start--\n" + json + "--h54s-data-end--\n")
        + (">>weboutBEGIN<<\n" + json + ">>weboutEND<<\n")
        + "</pre></body></html>\n";
  }

  /** Whether the value asks for earlier output, or may yet turn out to, and so names no program. */
  boolean isReplay(NameSearch search, int key, String value) {
    return key == programKey
        && isReplay(value)
        && (search.mustWaitForBody() || hasSession(search.values));
  }

  boolean isReplay(FieldValues values) {
    return values.of(programKey).stream().anyMatch(SasDialect::isReplay) && hasSession(values);
  }

  boolean wantsDebugPage(FieldValues values) {
    return values.has(debugKey, CLIENT_DEBUG);
  }

  private boolean hasSession(FieldValues values) {
    return values.of(sessionKey).stream().anyMatch(id -> !id.trim().isEmpty());
  }

  private static boolean isReplay(String value) {
    return value.length() == REPLAY.length() && Fold.matchesAt(value, 0, REPLAY);
  }
}
