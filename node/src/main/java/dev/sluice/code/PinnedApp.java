package dev.sluice.code;

import static java.util.Collections.singletonList;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sluice.approval.ApprovedList;
import dev.sluice.approval.DeployedCode;
import dev.sluice.approval.Terms;
import dev.sluice.approval.Unapproved;
import dev.sluice.checkpoint.GuardedApp;
import dev.sluice.checkpoint.Mode;
import dev.sluice.event.Event;
import dev.sluice.finder.RequestedName;
import dev.sluice.policy.App;
import dev.sluice.policy.Approval;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One start of an application, held to whatever list is in force for it. Each {@code admits} is
 * true if the code may run, and records it if it is not approved. Without {@code approved}, all
 * may.
 */
public final class PinnedApp {
  private static final int MOST_RECORDS_AT_START = 20;
  private static final int MOST_REFUSED_CLASSES = 1000;

  final HostedApp hosted;
  final String contextPath;
  final Drift drift;
  private final Approvals approvals;
  private final CompiledPages pages = new CompiledPages(this);
  private final NamedFiles namedFiles = new NamedFiles(this);
  private final Set<String> refusedClasses = new ConcurrentSkipListSet<>();
  private @Nullable DeployedCode code;
  private volatile @Nullable Standing standing;

  /** Why it was kept from starting, if it was. */
  volatile @Nullable String keptFromStarting;

  /** Something to hold to the terms. Null if it is approved. */
  interface Question {
    @Nullable Unapproved under(Terms terms) throws IOException;
  }

  /** The terms in force, and what the application started with that they do not approve. */
  static final class Standing {
    final App app;
    final ListFile file;
    final Terms terms;
    final List<Unapproved> ofStart;

    private Standing(App app, ListFile file, Terms terms, List<Unapproved> ofStart) {
      this.app = app;
      this.file = file;
      this.terms = terms;
      this.ofStart = ofStart;
    }
  }

  PinnedApp(HostedApp hosted, Approvals approvals, Consumer<Event> journal) {
    this.hosted = hosted;
    this.contextPath = hosted.contextPath();
    this.approvals = approvals;
    this.drift = new Drift(contextPath, journal);
  }

  public HostedApp hosted() {
    return hosted;
  }

  public CompiledPages pages() {
    return pages;
  }

  public boolean isPinned() {
    return standing() != null;
  }

  /** The path is that of the class's own file or of its jar, from the application's root. */
  public boolean admitsClass(String path, byte[] bytes) {
    boolean admitted = admits(terms -> code().ofClass(terms, path, bytes));
    if (!admitted && refusedClasses.size() < MOST_REFUSED_CLASSES) {
      refusedClasses.add(path);
    }
    return admitted;
  }

  /** A listed file from which a class was refused. Java does not try such a class again. */
  @Nullable String spoiledUnder(Terms terms) {
    return refusedClasses.stream()
        .filter(path -> !terms.list().digestsOf(path).isEmpty())
        .findFirst()
        .orElse(null);
  }

  /** Whether the path is on disk, or would be had nobody removed it. */
  public boolean knowsOf(String path) throws IOException {
    Standing now = standing();
    return now != null && (!now.terms.list().digestsOf(path).isEmpty() || code().files().has(path));
  }

  /** What has been loaded cannot be taken back, so it serves only while that is approved. */
  boolean admitsRequest() {
    Standing now = standing();
    return now == null
        || now.ofStart.isEmpty()
        || !Mode.of(now.app).refuses()
        || admits(terms -> firstAtStart());
  }

  /** The target is the path within the application that the servlet was reached by. */
  boolean admitsServlet(
      Object servlet,
      Supplier<String> target,
      Supplier<List<RequestedName>> names,
      Function<String, @Nullable String> parameters) {
    Standing now = standing();
    return now == null
        || (pages.admitsServing(servlet, target, now)
            && namedFiles.admits(now.app, names, parameters));
  }

  /** Records all that differs. */
  void checkStart() {
    Standing now = standing();
    now = now != null && now.file.refresh() ? standing() : now;
    if (now == null) {
      return;
    }
    boolean refused = false;
    for (Unapproved each :
        now.ofStart.subList(0, Math.min(now.ofStart.size(), MOST_RECORDS_AT_START))) {
      refused |= approvals.refusesStart(contextPath, each);
    }
    keptFromStarting = refused ? describe(now.ofStart) : null;
  }

  boolean admits(Question question) {
    Standing now = standing();
    Unapproved objection = now == null ? null : ask(question, now.terms);
    // A deployment script approves and deploys faster than the list is polled.
    if (now != null && objection != null && now.file.refresh()) {
      return admits(question);
    }
    return objection == null || !approvals.refuses(contextPath, objection);
  }

  /** All that differs on disk now. */
  List<Unapproved> differences(Standing now) {
    try {
      requireCheckable(now.app, now.file);
      return Stream.concat(code().drift(now.terms).stream(), namedFiles.drift(now.terms).stream())
          .collect(toList());
    } catch (IOException | RuntimeException e) {
      return singletonList(uncheckable(e));
    }
  }

  /** Null while the policy does not pin it. */
  @Nullable Standing standing() {
    GuardedApp guarded = approvals.snapshot().app(contextPath);
    App app = guarded == null ? null : guarded.settings();
    Approval approval = app == null ? null : app.approval();
    if (app == null || approval == null) {
      return null;
    }
    Standing known = standing;
    if (known == null || known.app != app || known.terms.list() != known.file.list()) {
      known = standingUnder(app, approvals.listOf(approval));
      standing = known;
    }
    return known;
  }

  Standing standingUnder(App app, ListFile file) {
    Terms terms = new Terms(requireNonNull(app.approval()), file.list());
    try {
      requireCheckable(app, file);
      return new Standing(app, file, terms, code().ofStart(terms));
    } catch (IOException e) {
      return new Standing(app, file, terms, singletonList(uncheckable(e)));
    }
  }

  synchronized DeployedCode code() throws IOException {
    if (code == null) {
      code = new DeployedCode(hosted.location());
    }
    return code;
  }

  /** Completes a sentence about the application. */
  static String describe(List<Unapproved> files) {
    return isUncheckable(files)
        ? "its code " + files.get(0).why()
        : "its code is not approved: " + Drift.summary(files);
  }

  static boolean isUncheckable(List<Unapproved> files) {
    return files.size() == 1 && files.get(0).path().equals("/");
  }

  private @Nullable Unapproved firstAtStart() {
    Standing now = standing();
    return now == null || now.ofStart.isEmpty() ? null : now.ofStart.get(0);
  }

  static void requireCheckable(App app, ListFile file) throws IOException {
    String obstacle =
        file.list() == ApprovedList.EMPTY ? file.error() : NamedFiles.obstacle(app, file.list());
    if (obstacle != null) {
      throw new IOException(obstacle);
    }
  }

  static @Nullable Unapproved ask(Question question, Terms terms) {
    try {
      return question.under(terms);
    } catch (IOException e) {
      return uncheckable(e);
    }
  }

  private static Unapproved uncheckable(Exception cause) {
    return new Unapproved("/", "cannot be checked: " + Causes.describe(cause));
  }
}
