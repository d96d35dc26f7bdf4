package dev.sluice.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.finder.NameFinder;
import dev.sluice.finder.RequestedName;
import dev.sluice.request.UnreadableRequest;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Nothing of one request reaches the next one that is given the same objects. */
class ReuseTest {
  private static final String KEYS = "parameters: [p], identity: application, mode: observe";

  @Test
  void aResetRequestHasEveryFieldOfANewOne() throws Exception {
    FakeRequest request =
        new FakeRequest(KEYS, "POST /run?p=/Fin/a").form("p=/Fin/b&p=/x&p=/y&p=/z");
    request.enter();
    request.reachServlet("ann");
    soil(request.guarded, request);
    request.guarded.finish(200);
    GuardedRequest fresh = new GuardedRequest(request, request);
    GuardedApp nextPolicy = FakeRequest.app(KEYS, FakeRequest.RULES);

    assertThat(request.guarded.reset()).isTrue();
    for (GuardedRequest each : List.of(request.guarded, fresh)) {
      each.hiddenFrom(nextPolicy, null);
      List<?> requests = (List<?>) field(GuardedRequest.class, "requests").get(each);
      ((AppRequest) requests.get(0))
          .names.add(RequestedName.refused("/next", Reason.TOO_LARGE, ""));
    }

    assertThat(request.guarded)
        .usingRecursiveComparison()
        .withEqualsForType((one, other) -> one == other, GuardedApp.class)
        .withEqualsForType((one, other) -> one == other, NameFinder.class)
        .withEqualsForType((one, other) -> one == other, FakeRequest.class)
        .isEqualTo(fresh);
  }

  @Test
  void theNextRequestIsJudgedAndRecordedForItself() throws IOException {
    FakeRequest request = new FakeRequest("parameters: [p]", "GET /run?p=/Fin/plans/a");
    List<NextStep> steps = new ArrayList<>();
    for (String user : Arrays.asList("ann", "bob", "ann", null, "bob")) {
      steps.add(request.as(user).enter());
      request.guarded.finish(200);
      assertThat(request.guarded.reset()).isTrue();
    }

    assertThat(steps)
        .containsExactly(
            NextStep.PROCEED, NextStep.STOP, NextStep.PROCEED, NextStep.STOP, NextStep.STOP);
    assertThat(request.summaries())
        .hasSize(2)
        .containsOnly("refused folder_denied read /Fin/plans/a");
    assertThat(request.logins).isOne();
  }

  @Test
  void aRequestIsNotReusedBeforeItsEndOrAfterItHasHandedWorkOn() throws IOException {
    FakeRequest request = new FakeRequest("parameters: [p]", "GET /run?p=/Home/x").as("ann");
    request.enter();
    assertThat(request.guarded.reset()).isFalse();

    request.guarded.outlive();
    request.guarded.finish(403);

    assertThat(request.guarded.reset()).isFalse();
    assertThat(request.guarded.isStopped()).isTrue();
  }

  /** Changes every field that a request could, so that a field added later cannot be forgotten. */
  private static void soil(Object object, FakeRequest request) throws ReflectiveOperationException {
    for (Field declared : object.getClass().getDeclaredFields()) {
      if (Modifier.isStatic(declared.getModifiers())
          || List.of("over", "handedOff", "size").contains(declared.getName())) {
        continue;
      }
      Field field = field(object.getClass(), declared.getName());
      Object value = field.get(object);
      if (Modifier.isFinal(field.getModifiers())) {
        for (Object part : value instanceof List<?> list ? list : List.of(value)) {
          if (part != request && !(part instanceof RequestedName)) {
            soil(part, request);
          }
        }
      } else if (field.getType().isPrimitive()
          || value == null
          || value instanceof String
          || value instanceof Map
          || value instanceof Enum) {
        field.set(object, unusual(field.getType(), request));
      }
    }
  }

  private static Object unusual(Class<?> type, FakeRequest request) {
    if (type.isEnum()) {
      return type.getEnumConstants()[type.getEnumConstants().length - 1];
    }
    return Stream.of(
            true,
            7,
            "stale",
            Map.of("stale", "stale"),
            Answer.unavailable(),
            new RequestSummary(request, null),
            Verdict.OUTSIDE_ROOTS,
            UnreadableRequest.alreadyRead(),
            new AppRequest(request.app, request),
            new JudgedName(RequestedName.refused("/stale", Reason.TOO_LARGE, "")))
        .filter(MethodType.methodType(type).wrap().returnType()::isInstance)
        .findFirst()
        .orElseThrow(() -> new AssertionError("add an example of " + type));
  }

  private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
