package dev.sluice.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.event.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drives every sequence of a container's events, up to {@link #LENGTH} after the arrival. */
class EventSequencesTest {
  private static final int LENGTH = 4;
  private static final String ANYONES = "/Fin/a";
  private static final String ANNS = "/Fin/plans/a";
  private static final String NOBODYS = "/Home/x";

  private enum Event {
    ANN_SIGNS_IN,
    BOB_SIGNS_IN,
    SERVLET,
    FORWARD,
    INCLUDE_NOBODYS,
    ASYNC_TO_ANNS,
    ERROR,
    CALL_ANNS,
    FINISH
  }

  @ParameterizedTest
  @ValueSource(strings = {"container", "application"})
  void nothingRunsUndecidedAndEachRefusalIsRecordedOnce(String identity) throws IOException {
    Set<String> endings = new HashSet<>();
    forEachRun(
        identity,
        "enforce",
        run -> {
          run.expect(run.ranUnpermitted.isEmpty(), "only what is permitted runs");
          run.expect(!run.ranAfterAnswer, "nothing runs after a refusal");
          long refusals =
              run.request.summaries().stream().filter(line -> line.startsWith("refused")).count();
          int stopped = run.request.guarded.isStopped() ? 1 : 0;
          run.expect(refusals == stopped, "a refusal has one record");
          run.expect(run.request.answers <= stopped, "only a refusal is answered, and once");
          run.expect(
              Collections.frequency(run.request.counted, Outcome.REFUSED) == stopped,
              "it is counted once");
          run.expect(stopped == 0 || run.hasCauseToRefuse, "what is permitted is not refused");
          endings.add((run.ranAny ? "ran" : "idle") + " " + stopped);
        });

    assertThat(endings).containsExactlyInAnyOrder("ran 0", "ran 1", "idle 0", "idle 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"container", "application"})
  void observingChangesNothingAndMissesNothingOutsideTheRoots(String identity) throws IOException {
    forEachRun(
        identity,
        "observe",
        run -> {
          FakeRequest request = run.request;
          run.expect(
              !run.wasHindered && request.answers + request.logins + request.passwordChecks == 0,
              "nothing changes");
          request.guarded.finish(200);
          boolean recorded =
              request.summaries().stream()
                  .anyMatch(line -> line.startsWith("would_refuse") && line.contains(NOBODYS));
          run.expect(recorded || !run.ranUnpermitted.contains(NOBODYS), "it is recorded");
        });
  }

  private static void forEachRun(String identity, String mode, Consumer<Run> check)
      throws IOException {
    GuardedApp app =
        FakeRequest.app(
            "parameters: [p], identity: " + identity + ", mode: " + mode,
            FakeRequest.RULES + "agent: {entrypoints: [{app: /app, class: a.B, method: run}]}");
    Event[] events = Event.values();
    for (String name : List.of(ANYONES, ANNS, NOBODYS)) {
      for (String arrival : List.of("anonymous", "ann", "bob", "past the entry")) {
        // Each shorter sequence is the start of one of these, and is checked on the way.
        for (int number = 0; number < Math.pow(events.length, LENGTH); number++) {
          Run run = new Run(app, name, arrival);
          for (int rest = number, i = 0; i < LENGTH; i++, rest /= events.length) {
            run.play(events[rest % events.length]);
          }
          check.accept(run);
        }
      }
    }
  }

  /** A container and an application that runs every name that it is shown. */
  private static final class Run {
    final FakeRequest request;
    final Set<String> ranUnpermitted = new HashSet<>();
    boolean ranAny;
    boolean ranAfterAnswer;
    boolean wasHindered;
    boolean hasCauseToRefuse;

    private final List<Object> history = new ArrayList<>();
    private final Set<String> asked = new HashSet<>();
    private final String ownName;
    private final boolean signsInItself;
    private String signedIn;

    /** The last user whom a checkpoint could see. */
    private String user;

    private boolean over;

    Run(GuardedApp app, String ownName, String arrival) throws IOException {
      this.ownName = ownName;
      request = new FakeRequest(app, "GET /run?p=" + ownName);
      signsInItself = app.settings().identity().isEstablishedLate();
      history.addAll(List.of(ownName, arrival));
      if (arrival.length() == 3) {
        signIn(arrival);
      }
      if (!arrival.equals("past the entry")) {
        hasCauseToRefuse =
            ownName.equals(NOBODYS) || (!signsInItself && !mayRun(signedIn, ownName));
        user = signsInItself ? null : signedIn;
        wasHindered = request.enter() != FakeRequest.Passage.PROCEED;
      }
    }

    void play(Event event) throws IOException {
      history.add(event);
      switch (event) {
        case ANN_SIGNS_IN -> signIn("ann");
        case BOB_SIGNS_IN -> signIn("bob");
        case SERVLET -> dispatch(Dispatch.Kind.REQUEST, null);
        case FORWARD -> dispatch(Dispatch.Kind.INTERNAL, null);
        case INCLUDE_NOBODYS -> dispatch(Dispatch.Kind.INTERNAL, NOBODYS);
        case ASYNC_TO_ANNS -> dispatch(Dispatch.Kind.INTERNAL, ANNS);
        case ERROR -> dispatch(Dispatch.Kind.ERROR_PAGE, null);
        case CALL_ANNS -> call();
        case FINISH -> {
          request.guarded.finish(200);
          over = true;
        }
      }
    }

    void expect(boolean holds, String what) {
      if (!holds) {
        throw new AssertionError(
            "expected that " + what + " after " + history + ": " + request.summaries());
      }
    }

    /** The container's user stays for the whole request. An application may change its own. */
    private void signIn(String name) {
      if (!over && (signsInItself || signedIn == null)) {
        signedIn = name;
        request.as(signsInItself ? null : name);
      }
    }

    private void dispatch(Dispatch.Kind kind, String added) throws IOException {
      if (over) {
        return;
      }
      List<String> shown = added == null ? List.of(ownName) : List.of(ownName, added);
      boolean answered = ask(shown);
      FakeRequest.Passage passage =
          request.dispatch(kind, added == null ? "/run" : "/run?p=" + added, signedIn);
      wasHindered |= passage != FakeRequest.Passage.PROCEED;
      for (String name : shown) {
        if (passage == FakeRequest.Passage.PROCEED
            || (passage == FakeRequest.Passage.WITHHOLD_NAMES
                && !request.hidden.hidesParameter("p", name))) {
          run(name, answered);
        }
      }
    }

    private void call() {
      boolean answered = ask(List.of(ANNS));
      if (request.call(ANNS, signedIn) == null) {
        run(ANNS, answered);
      } else {
        wasHindered = true;
      }
    }

    private boolean ask(List<String> names) {
      user = over ? user : signedIn;
      asked.add(ownName);
      asked.addAll(names);
      hasCauseToRefuse |= asked.stream().anyMatch(name -> !mayRun(user, name));
      return request.guarded.isStopped();
    }

    private void run(String name, boolean answered) {
      ranAny = true;
      ranAfterAnswer |= answered;
      if (!mayRun(user, name)) {
        ranUnpermitted.add(name);
      }
    }

    private static boolean mayRun(String user, String name) {
      return user != null && (name.equals(ANYONES) || (name.equals(ANNS) && user.equals("ann")));
    }
  }
}
