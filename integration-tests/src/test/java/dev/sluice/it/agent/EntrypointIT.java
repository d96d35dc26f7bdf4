package dev.sluice.it.agent;

import static dev.sluice.it.agent.Estate.call;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Result;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Journal;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** A name that no parameter shows is judged where the application is about to run it. */
@ResourceLock(Estate.LOCK)
class EntrypointIT {
  private static final String JOBS = "dev.sluice.it.probe.resources.Jobs";
  private static final String START =
      "{app: /app, class: " + JOBS + ", method: start, argument: 1}";
  private static final String NO_METHOD = "{app: /app, class: " + JOBS + ", method: begin}";
  private static final String NO_CLASS = "{app: /app, class: com.example.Missing, method: run}";

  @OnEveryEstate
  void theArgumentIsJudgedWithTheRequestsUser(Estate estate) {
    Function<String, Call> plans =
        user ->
            Call.get("/app/secure/use")
                .as(user)
                .header("X-Do", "run")
                .header("X-With", "/Finance/plans/q");
    estate.send(call(null, "run", "/Finance/a")).assertRan("/Finance/a");
    estate
        .send(call(null, "run", "/Home/x"))
        .assertRefused("outside_roots")
        .assertRecord("checkpoint", "program", "program", "/Home/x");
    estate.send(plans.apply("ann")).assertRan("/Finance/plans/q");
    estate.send(plans.apply("bob")).assertRefused("folder_denied").assertRecord("user", "bob");
  }

  @OnEveryEstate
  void aPasswordCountsWhereNoConstraintAskedForIt(Estate estate) {
    Supplier<Call> plans = () -> call(null, "run", "/Finance/plans/q");
    estate.server.changePolicy(estate.policy.replace(", guest: visitor", ""));
    try {
      estate.send(plans.get().as("ann")).assertRan("/Finance/plans/q");
      estate.send(plans.get().as("bob")).assertRefused("folder_denied");
      estate
          .send(plans.get().header("Authorization", "Basic YW5uOndyb25n"))
          .assertRefused("not_authenticated");
    } finally {
      estate.server.changePolicy(estate.policy);
    }
  }

  @OnEveryEstate
  void aRefusalOnAnotherThreadBecomesTheResponse(Estate estate) {
    for (String via : List.of("submit", "async-context")) {
      estate.send(call(null, "run", "/Home/x").header("X-Via", via)).assertRefused("outside_roots");
    }
  }

  @OnEveryEstate
  void aFrameworkThatRunsProgramsInAFilterIsJudgedWithItsOwnUser(Estate estate) {
    String plans = "/late/run?report=/Finance/plans/q&_username=";
    estate.send(Call.get(plans + "ann")).assertRan("/Finance/plans/q");
    estate.send(Call.get(plans + "bob")).assertRefused("folder_denied").assertRecord("user", "bob");
  }

  @OnEveryEstate
  void anotherApplicationsOwnCopyOfTheClassIsUntouched(Estate estate) {
    Call call = Call.get("/unlisted/use/it").header("X-Do", "run").header("X-With", "/Home/x");
    estate.send(call).assertRan("/Home/x");
  }

  @OnEveryEstate
  void aLiveChangeHooksALoadedClassAndReportsWhatMatchesNothing(Estate estate) {
    estate.send(call(null, "run-override", "/Finance/a")).assertRan("/Finance/a");
    try {
      estate.server.changePolicy(withEntrypoints(estate, START));
      estate.send(call(null, "run-override", "/Home/x")).assertRefused("outside_roots");
      estate.send(call(null, "run", "/Home/x")).assertRan("/Home/x");

      estate.server.changePolicy(withEntrypoints(estate, START, NO_METHOD, NO_CLASS));
      estate.send(call(null, "run-override", "/Home/x")).assertRefused("outside_roots");
      assertThat(estate.server.log())
          .contains("hook live for entrypoints: " + JOBS + "$Nightly")
          .contains(JOBS + ".begin(argument 0) matches no method")
          .contains("com.example.Missing.run(argument 0) matches no method");
    } finally {
      estate.server.changePolicy(estate.policy);
    }
  }

  @OnEveryEstate
  void aMoveToWhatMatchesNothingIsRejectedAndTheOldEntryPointHolds(Estate estate) {
    estate.send(call(null, "run", "/Finance/a")).assertRan("/Finance/a");
    try {
      for (String misspelt : List.of(NO_METHOD, NO_CLASS)) {
        Journal.Mark mark = estate.server.journal().mark();
        estate.server.policy(withEntrypoints(estate, misspelt.replace("}", ", argument: 2}")));

        assertThat(mark.await("policy_error").toString())
            .contains("it drops the entry point", "(argument 2) matches no method");
        estate.send(call(null, "run", "/Home/x")).assertRefused("outside_roots");
      }
    } finally {
      estate.server.changePolicy(estate.policy + "\n# Differs from the one in force.\n");
      estate.server.changePolicy(estate.policy);
    }
  }

  private static String withEntrypoints(Estate estate, String... ofApp) {
    String late = "{app: /late, class: dev.sluice.it.probe.Runner, method: run, argument: 1}";
    return estate.policy.replaceFirst(
        "(?s)  entrypoints:.*?(?=  databases)",
        "  entrypoints: [" + String.join(", ", ofApp) + ", " + late + "]\n");
  }

  @Test
  void aNameIsPutTogetherFromTheArgumentOfOneOverload() {
    Estate estate = Estate.on(Flavor.TOMCAT_9);
    String entrypoint =
        """
          entrypoints:
            - {app: /app, class: %1$s$Nightly, method: place, signature: [String, %1$s$Order],
               name: '{1.folder}/{1.report}', strip: ['file:/srv']}
            - {app: /late, class: dev.sluice.it.probe.Runner, method: run, argument: 1}
        """
            .formatted("dev.sluice.it.probe.resources.Jobs");
    String policy =
        estate.policy.replaceFirst(
            "(?s)  entrypoints:.*?(?=  databases)", Matcher.quoteReplacement(entrypoint));
    try {
      estate.server.changePolicy(policy);
      estate.send(call(null, "run-order", "file:/srv/Finance/a")).assertRan("file:/srv/Finance/a");
      estate
          .send(call(null, "run-order", "file:/srv/Finance/plans/q"))
          .assertRefused("folder_denied")
          .assertRecord("program", "/Finance/plans/q");
      estate.send(call(null, "run-order", "file:/srv/Home/x")).assertRefused("outside_roots");
    } finally {
      estate.server.changePolicy(estate.policy);
    }
  }

  @OnEveryEstate
  void observeModeAndBackgroundApply(Estate estate) {
    Supplier<Call> background = () -> call(null, "run", "/Home/x").header("X-Via", "background");
    estate.send(background.get()).assertRan("/Home/x");
    try {
      estate.server.changePolicy(estate.policy + "  background: refuse\n");
      Result refused = estate.send(background.get()).assertRecord("outcome", "refused");
      assertThat(refused.ran()).isEmpty();
      assertThat(refused.reply().text()).startsWith("java.lang.SecurityException");

      estate.server.changePolicy(estate.policy + "mode: observe\n");
      Result observed = estate.send(call(null, "run", "/Home/x"));
      assertThat(observed.assertRecord("outcome", "would_refuse").ran()).containsExactly("/Home/x");
    } finally {
      estate.server.changePolicy(estate.policy);
    }
  }
}
