package dev.sluice.it.conformance;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Classes that share each {@link Site} take turns. That is the longest queue, so it starts first.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ResourceLock(UsesSites.LOCK)
@Order(1)
@interface UsesSites {
  String LOCK = "sites";
}
