package dev.sluice.cli.access;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.checkpoint.RequestEvents;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Terminal;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.finder.ArgumentNames;
import dev.sluice.host.Value;
import dev.sluice.name.Flaw;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Conventions;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Policy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one decision record says was asked and answered. Equal for requests that were alike. */
public final class PastRequest extends Value {
  public final String app;

  /** The login, which is empty for an anonymous caller and for the guest. */
  public final String user;

  private final Identity who;
  private final List<String> roles;

  /** The program that the record is about, then any others that the request named. */
  public final List<String> programs;

  public final String outcome;
  public final String reason;

  /** Whether its token or its proxy's headers were refused, so that it shows no anonymous use. */
  public final boolean refusedSignOn;

  private final String method;
  private final String path;
  private final List<Permission> permissions;
  private final boolean dispatched;
  private final boolean decidedByRules;

  private PastRequest(AuditRecord record, Pool pool) {
    Event event = record.event();
    app = pool.text(record, Field.APP);
    user = event.guest() ? "" : pool.text(record, Field.USER);
    roles = event.roles();
    // Records that count a flood from many addresses have none.
    String client = record.get(Field.CLIENT);
    who = pool.identity(user, roles, client);
    outcome = pool.text(record, Field.OUTCOME);
    reason = pool.text(record, Field.REASON);
    method = pool.text(record, Field.METHOD);
    path = pool.share(pathWithinApp(Objects.toString(record.get(Field.PATH), ""), app));
    permissions =
        pool.permissions(
            record.get(Field.PERMISSION)
                + " "
                + event.extras().getOrDefault(RequestEvents.ALSO_PERMISSIONS, ""));
    dispatched = "execution".equals(record.get(Field.CHECKPOINT));
    String program = record.get(Field.PROGRAM);
    programs = new ArrayList<>(1);
    if (program != null) {
      programs.add(pool.share(program));
      programs.addAll(event.also());
    }
    refusedSignOn = Verdict.isOfSignOn(Objects.toString(record.get(Field.RULE), ""));
    decidedByRules =
        program != null
            && !record.cut().contains(Field.PROGRAM.key())
            && (reason.equals(Reason.NETWORK_DENIED.label())
                ? client != null
                : !refusedSignOn && dependsOnRules(reason, record.get(Field.RULE)));
  }

  public static PastRequest of(AuditRecord record) {
    return new PastRequest(record, new Pool());
  }

  /** Counts the decisions that the options select, by kind, in the order first seen. */
  public static Map<PastRequest, Long> tally(JournalOptions journal, Policy policy, Terminal err)
      throws CannotRun, IOException {
    Map<PastRequest, Long> counts = new LinkedHashMap<>();
    journal.read(policy, err, countingInto(counts));
    return counts;
  }

  /** The same for records from anywhere. */
  public static Consumer<AuditRecord> countingInto(Map<PastRequest, Long> counts) {
    Pool pool = new Pool();
    return record -> {
      if (record.event().name().equals(Event.DECISION)) {
        counts.merge(new PastRequest(record, pool), record.count(), Long::sum);
      }
    };
  }

  /**
   * False if it was refused for its form, such as an unreadable body, which no rule changes, or if
   * its name is not recorded whole.
   */
  public boolean isDecidedByRules() {
    return decidedByRules;
  }

  /** What the request would ask of this app now. Names on paths that are open now ask nothing. */
  public List<Question> questionsFor(Judge judge) {
    Conventions conventions = judge.app().conventions();
    boolean transfers =
        conventions.path() != null && (method.equals("COPY") || method.equals("MOVE"));
    List<Question> questions = new ArrayList<>();
    for (int i = 0; i < programs.size(); i++) {
      String program = programs.get(i);
      boolean inUrl =
          conventions.path() != null && isInUrl(program, requireNonNull(conventions.path()));
      boolean open = inUrl ? conventions.isOpen(path) : isOpenOtherwise(i, conventions);
      Verdict elsewhere =
          conventions.opensPrograms()
              ? judge.networks().refusal(who, program)
              : judge.networks().refusalByApp(who);
      if (open && elsewhere == null) {
        continue;
      }
      // Released records give the permission for their own program only; the method tells the rest.
      if (transfers && inUrl) {
        questions.add(new Question(judge, who, program, Permission.READ, true));
      }
      if (transfers ? !inUrl || method.equals("MOVE") : permissionOf(i) == Permission.WRITE) {
        questions.add(
            new Question(
                judge,
                who,
                program,
                Permission.WRITE,
                conventions.path() != null && (inUrl || transfers) && !method.equals("PROPPATCH")));
      } else if (!transfers) {
        questions.add(new Question(judge, who, program, Permission.READ));
      }
    }
    return questions;
  }

  /** Such as "ann" or "(anonymous)". */
  public String caller() {
    return user.isEmpty() ? Subjects.ANONYMOUS : user;
  }

  /** The programs, or the path if it named none. */
  public String subject() {
    return programs.isEmpty()
        ? "(no program) " + path
        : String.join(" + ", new LinkedHashSet<>(programs));
  }

  public Permission permission() {
    return permissionOf(0);
  }

  /**
   * The page that the application showed, if no caller can ask for it directly and it has no rules;
   * else null.
   */
  public @Nullable String hiddenView(App app) {
    String view =
        dispatched && !programs.isEmpty() && "/".equals(app.conventions().path())
            ? programs.get(0)
            : "";
    return view.matches("/(WEB|META)-INF/.+")
            && Names.flaw(view, FoundIn.PARAMETER) == null
            && !view.contains("*")
            && !app.conventions().isOpen(view)
        ? view
        : null;
  }

  private Permission permissionOf(int program) {
    return program < permissions.size() ? permissions.get(program) : Permission.READ;
  }

  /** An action that is open, or the target of a dispatch. */
  private boolean isOpenOtherwise(int program, Conventions conventions) {
    String name = programs.get(program);
    String prefix = conventions.path();
    return ArgumentNames.isOpenProgram(conventions, name)
        || (program == 0
            && dispatched
            && prefix != null
            && conventions.isOpen(prefix.replaceFirst("/$", "") + name));
  }

  @Override
  protected List<@Nullable Object> values() {
    return Arrays.asList(
        app,
        user,
        roles,
        who.address(),
        refusedSignOn,
        programs,
        outcome,
        reason,
        method,
        path,
        permissions,
        dispatched,
        decidedByRules);
  }

  private boolean isInUrl(String program, String prefix) {
    int from = prefix.equals("/") ? 0 : Math.min(prefix.length(), path.length());
    return from == path.length() ? program.equals("/") : path.substring(from).equals(program);
  }

  private static boolean dependsOnRules(String reason, @Nullable String rule) {
    if (reason.equals(Reason.OUTSIDE_ROOTS.label())) {
      // A checkpoint also gives this reason to a URL that has no name at all.
      return rule == null || rule.equals(Verdict.OUTSIDE_ROOTS.rule());
    }
    if (reason.equals(Reason.MALFORMED_NAME.label())) {
      // It may have been given a base since.
      return rule != null && rule.endsWith(Flaw.NOT_ABSOLUTE.description());
    }
    return reason.isEmpty()
        || reason.equals(Reason.ACCOUNT_DISABLED.label())
        || reason.equals(Reason.DIRECTORY_UNAVAILABLE.label())
        || reason.equals(Reason.FOLDER_DENIED.label())
        || reason.equals(Reason.NOT_AUTHENTICATED.label());
  }

  private static String pathWithinApp(String path, String app) {
    return !app.equals("/") && path.startsWith(app) ? path.substring(app.length()) : path;
  }

  /** Records repeat a few values many times over. Keeping each once lets a large journal fit. */
  private static final class Pool {
    private final Map<String, List<Permission>> permissions = new HashMap<>();
    private final Map<String, String> texts = new HashMap<>();
    private final Map<List<@Nullable Object>, Identity> identities = new HashMap<>();

    List<Permission> permissions(String words) {
      return permissions.computeIfAbsent(
          words,
          first ->
              Stream.of(words.split(" "))
                  .map(
                      word ->
                          word.equals(Permission.WRITE.label())
                              ? Permission.WRITE
                              : Permission.READ)
                  .collect(Collectors.toList()));
    }

    String share(String text) {
      return texts.computeIfAbsent(text, first -> first);
    }

    String text(AuditRecord record, Field field) {
      return share(Objects.toString(record.get(field), ""));
    }

    Identity identity(String user, List<String> roles, @Nullable String client) {
      return identities.computeIfAbsent(
          Arrays.asList(user, roles, client), key -> Identity.of(user, roles).at(client));
    }
  }
}
