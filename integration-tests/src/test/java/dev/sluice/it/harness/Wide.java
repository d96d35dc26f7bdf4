package dev.sluice.it.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Part of the wide matrix, which runs only with {@code -Pwide}: old patches, and servers from
 * Debian.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(named = Wide.PROPERTY, matches = "true", disabledReason = "needs -Pwide")
public @interface Wide {
  String PROPERTY = "sluice.wide";
}
