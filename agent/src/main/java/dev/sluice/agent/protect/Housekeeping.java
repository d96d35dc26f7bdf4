package dev.sluice.agent.protect;

import static java.util.stream.Collectors.joining;

import dev.sluice.agent.container.ContainerSupport;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Recognizes work that no application chose: a pool testing a connection, the container checking a
 * password, Sluice writing its journal. None of it calls back into an application.
 *
 * <p>It reads the stack, which is slow, so it is asked only when a refusal is otherwise certain.
 */
public final class Housekeeping {
  private static final String ANYWHERE =
      String.join(
          "|",
          "dev\\.sluice\\.(approval|code|audit|host|guard|monitor|reload|postgres|request|boot\\.PrivateLoader)\\b.*",
          ".*\\.hikari\\.pool\\.PoolBase",
          ".*\\.tomcat\\.jdbc\\.pool\\.PooledConnection",
          ".*\\.dbcp2?\\.PoolableConnectionFactory");

  private final Pattern classes;

  public Housekeeping(List<ContainerSupport> containers) {
    classes =
        Pattern.compile(
            containers.stream()
                .map(ContainerSupport::housekeeping)
                .collect(joining("|", ANYWHERE + "|", "")));
  }

  boolean isInProgress() {
    return isIn(new Throwable().getStackTrace());
  }

  boolean isIn(StackTraceElement... stack) {
    return Stream.of(stack).anyMatch(frame -> classes.matcher(frame.getClassName()).matches());
  }
}
