package dev.sluice.checkpoint;

import static java.util.Collections.emptyList;
import static java.util.Objects.requireNonNull;

import dev.sluice.finder.RequestedName;
import dev.sluice.handler.PageChoice;
import dev.sluice.handler.Resolution;
import dev.sluice.handler.ServletCall;
import dev.sluice.handler.WebApplication;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The handlers that one visit is resolved to, where its app judges them. */
final class VisitHandlers {
  private final Set<String> counted = new HashSet<>();
  private @Nullable WebApplication application;
  private List<RequestedName> due = emptyList();

  private Resolution latest = Resolution.NO_PROGRAM;

  /** Whether that has passed to one of its views, which may include any page. */
  private boolean inView;

  /** Whether the container is showing an error page or its login page, which no caller chose. */
  private boolean onPage;

  /**
   * The visit that a framework's hook belongs to. Null if none judges handlers, or if the request
   * has been dispatched to an unguarded application with its own copy of the framework.
   */
  static @Nullable Visit visitOf(Class<?> hooked, List<Visit> visits) {
    ClassLoader running = Thread.currentThread().getContextClassLoader();
    Visit latest = null;
    for (Visit visit : visits) {
      WebApplication application = visit.handlers.application;
      if (application != null
          && (application.isLoadedBy(running) || application.isLoadedBy(hooked.getClassLoader()))) {
        return visit;
      }
      latest = application == null ? latest : visit;
    }
    return running == hooked.getClassLoader()
            && latest != null
            && !requireNonNull(latest.handlers.application).delegatesTo(running)
        ? null
        : latest;
  }

  @Nullable WebApplication application() {
    return application;
  }

  @Nullable String latest() {
    return latest.names().isEmpty() ? null : latest.names().get(0).name();
  }

  WebApplication arriveIn(WebApplication deployed) {
    application = deployed;
    return deployed;
  }

  /**
   * @param aheadOfPermit whether the request has turned off to a page before it was permitted
   */
  List<RequestedName> at(Dispatch dispatch, boolean aheadOfPermit) {
    Dispatch.Kind kind = dispatch.kind();
    onPage |=
        kind == Dispatch.Kind.ERROR_PAGE || (kind == Dispatch.Kind.LOGIN_PAGE && aheadOfPermit);
    if (onPage) {
      return emptyList();
    }
    ServletCall call = dispatch.servlet();
    PageChoice choice = choiceAt(dispatch);
    inView = choice == PageChoice.HANDLER;

    return of(call.application().resolve(call, dispatch.method(), dispatch.targetPath(), choice));
  }

  private PageChoice choiceAt(Dispatch dispatch) {
    if (dispatch.kind() == Dispatch.Kind.REQUEST || latest.names().isEmpty()) {
      return PageChoice.CALLER;
    }
    return inView || latest.hasView(dispatch.targetPath())
        ? PageChoice.HANDLER
        : PageChoice.CALLER_THROUGH_HANDLER;
  }

  List<RequestedName> of(Resolution resolution) {
    if (resolution.names().isEmpty() || (onPage && !resolution.isPickedByCaller())) {
      return emptyList();
    }
    latest = resolution;
    inView = false;
    due = resolution.names();

    return due;
  }

  /** Hands over the programs that were resolved last, but each only once for this request. */
  void takeDue(Consumer<String> taker) {
    for (RequestedName name : due) {
      String program = name.name();
      if (program != null && counted.add(program)) {
        taker.accept(program);
      }
    }
    due = emptyList();
  }
}
