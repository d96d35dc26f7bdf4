package dev.sluice.it.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Each case of this test starts a server, so all but the first are left to the {@link Wide} run.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(OnceUnlessWide.Condition.class)
public @interface OnceUnlessWide {
  /** JUnit tells a case's number only in its id. */
  final class Condition implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
      boolean laterCase = context.getUniqueId().matches(".*invocation:#(?!1])\\d+]");
      return laterCase && !Wide.ON
          ? ConditionEvaluationResult.disabled("needs -Pwide")
          : ConditionEvaluationResult.enabled(null);
    }
  }
}
