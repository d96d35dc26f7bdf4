package dev.sluice.agent.hook;

import dev.sluice.log.Logs;
import java.text.MessageFormat;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.helpers.SubstituteLogger;

/** What the PostgreSQL driver uses of the JDK's logger, on top of {@link Logs}. */
public final class DriverLogger {
  private final Logger log;

  private DriverLogger(Logger log) {
    this.log = log;
  }

  public static DriverLogger getLogger(String name) {
    return new DriverLogger(Logs.named(name));
  }

  public String getName() {
    return log.getName();
  }

  /** A held logger keeps whatever it is given, and the driver traces every message it sends. */
  public boolean isLoggable(Level level) {
    boolean held = log instanceof SubstituteLogger && ((SubstituteLogger) log).isDelegateNull();
    return level.intValue() >= Level.INFO.intValue()
        || (!held && (level.equals(Level.FINEST) ? log.isTraceEnabled() : log.isDebugEnabled()));
  }

  public void log(Level level, String message) {
    write(level, message, null, null);
  }

  public void log(Level level, String pattern, @Nullable Object value) {
    write(level, pattern, new @Nullable Object[] {value}, null);
  }

  public void log(Level level, String pattern, @Nullable Object[] values) {
    write(level, pattern, values, null);
  }

  public void log(Level level, String message, @Nullable Throwable thrown) {
    write(level, message, null, thrown);
  }

  public void log(Level level, Supplier<String> message) {
    if (isLoggable(level)) {
      log(level, message.get());
    }
  }

  public void log(LogRecord line) {
    write(line.getLevel(), line.getMessage(), line.getParameters(), line.getThrown());
  }

  private void write(
      Level level, String text, @Nullable Object @Nullable [] values, @Nullable Throwable thrown) {
    if (isLoggable(level)) {
      String message = values == null ? text : format(text, values);
      if (level.intValue() >= Level.WARNING.intValue()) {
        log.warn(message, thrown);
      } else if (level.intValue() >= Level.INFO.intValue()) {
        log.info(message, thrown);
      } else {
        log.debug(message, thrown);
      }
    }
  }

  private static String format(String pattern, @Nullable Object[] values) {
    try {
      return MessageFormat.format(pattern, values);
    } catch (IllegalArgumentException notAPattern) {
      return pattern;
    }
  }
}
