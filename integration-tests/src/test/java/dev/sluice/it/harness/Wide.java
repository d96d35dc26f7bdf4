package dev.sluice.it.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Runs only with {@code -Pwide}: it needs more than a JDK and Maven, or it is slow. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(named = Wide.PROPERTY, matches = "true", disabledReason = "needs -Pwide")
public @interface Wide {
  String PROPERTY = "sluice.wide";

  /** Whether this is the wide run. */
  boolean ON = Boolean.getBoolean(PROPERTY);
}
