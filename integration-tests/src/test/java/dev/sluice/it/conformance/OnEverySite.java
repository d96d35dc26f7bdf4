package dev.sluice.it.conformance;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.support.ParameterDeclarations;

/**
 * Runs a test on every container, with the Valve and with the agent, while no other test uses them.
 */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest(name = "{0}", allowZeroInvocations = true)
@ArgumentsSource(OnEverySite.Sites.class)
@ResourceLock(UsesSites.LOCK)
@interface OnEverySite {
  /** No test is made for a container that lacks one of these. */
  Feature[] with() default {};

  final class Sites implements ArgumentsProvider {
    @Override
    public Stream<Arguments> provideArguments(
        ParameterDeclarations parameters, ExtensionContext context) {
      Feature[] needed = context.getRequiredTestMethod().getAnnotation(OnEverySite.class).with();
      return Site.all()
          .filter(site -> Stream.of(needed).allMatch(feature -> feature.isIn(site.flavor())))
          .map(Arguments::of);
    }
  }
}
