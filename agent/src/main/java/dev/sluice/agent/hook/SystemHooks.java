package dev.sluice.agent.hook;

import static net.bytebuddy.matcher.ElementMatchers.isConstructor;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;
import static net.bytebuddy.matcher.ElementMatchers.takesArgument;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import dev.sluice.boot.Hooks;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.matcher.ElementMatcher;
import org.jspecify.annotations.Nullable;

/** Where the JDK opens, alters, moves and removes files, and starts processes. */
final class SystemHooks {
  private static final String FILES = "files";

  private SystemHooks() {}

  static List<Hook> all() {
    ElementMatcher.Junction<MethodDescription> open =
        named("open").and(takesArgument(0, String.class));
    return Arrays.asList(
        new Hook(FILES, "java.io.FileInputStream", open, Open.class),
        new Hook(FILES, "java.io.FileOutputStream", open, Open.class),
        new Hook(FILES, "java.io.RandomAccessFile", open, Open.class),
        // Java 8 opens an archive natively, and later releases share one that is open.
        new Hook(
            FILES,
            "java.util.zip.ZipFile",
            isConstructor().and(takesArguments(File.class, int.class, Charset.class)),
            Open.class),
        new Hook(FILES, "java.io.File", named("createNewFile"), Create.class),
        new Hook(
            FILES, "java.io.File", namedOneOf("delete", "deleteOnExit", "renameTo"), Change.class),
        new Hook(
            FILES,
            "java.io.File",
            namedOneOf(
                "mkdir",
                "setReadable",
                "setWritable",
                "setExecutable",
                "setReadOnly",
                "setLastModified"),
            Alter.class),
        new Hook(
            FILES, "java.io.File", named("createTempFile").and(takesArguments(3)), CreateIn.class),
        new Hook(
            FILES,
            "java.nio.file.Files",
            namedOneOf(
                "setPosixFilePermissions", "setOwner", "setAttribute", "setLastModifiedTime"),
            Open.class),
        new Hook(
            "processes",
            "java.lang.ProcessImpl",
            named("start").and(takesArgument(0, String[].class)),
            Start.class),
        inProvider("newByteChannel", Open.class),
        inProvider("newFileChannel", Open.class),
        inProvider("newAsynchronousFileChannel", Open.class),
        inProvider("newDirectoryStream", Open.class),
        inProvider("createDirectory", Open.class),
        inProvider("createSymbolicLink", Open.class),
        inProvider("implDelete", Open.class),
        inProvider("copy", OpenBoth.class),
        inProvider("createLink", OpenBoth.class),
        inProvider("move", Move.class));
  }

  /** Each system has its own provider. The hook goes where that has the method from. */
  private static Hook inProvider(String method, Class<?> advice) {
    Class<?> owner = FileSystems.getDefault().provider().getClass();
    while (owner.getSuperclass() != null
        && Stream.of(owner.getDeclaredMethods()).noneMatch(m -> m.getName().equals(method))) {
      owner = owner.getSuperclass();
    }
    return new Hook(
        FILES, owner.getName(), named(method).and(takesArgument(0, Path.class)), advice);
  }

  static final class Open {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) @Nullable Object file) throws IOException {
      Hooks.checks().usingFile(file, false);
    }
  }

  static final class OpenBoth {
    @Advice.OnMethodEnter
    static void enter(
        @Advice.Argument(0) @Nullable Object one, @Advice.Argument(1) @Nullable Object other)
        throws IOException {
      Hooks.checks().usingFile(one, false);
      Hooks.checks().usingFile(other, false);
    }
  }

  static final class Move {
    @Advice.OnMethodEnter
    static void enter(
        @Advice.Argument(0) @Nullable Object from, @Advice.Argument(1) @Nullable Object to)
        throws IOException {
      Hooks.checks().usingFile(from, true);
      Hooks.checks().usingFile(to, true);
    }
  }

  static final class Create {
    @Advice.OnMethodEnter
    static void enter(@Advice.This File file) throws IOException {
      Hooks.checks().usingFile(file, false);
    }
  }

  static final class CreateIn {
    @Advice.OnMethodEnter
    static void enter(
        @Advice.Argument(0) @Nullable String prefix,
        @Advice.Argument(1) @Nullable String suffix,
        @Advice.Argument(2) @Nullable File folder)
        throws IOException {
      // The JDK has yet to choose the digits in between.
      Hooks.checks()
          .usingFile(folder == null ? null : new File(folder, prefix + "0" + suffix), false);
    }
  }

  /** The methods of this and the next declare no IOException. */
  static final class Alter {
    @Advice.OnMethodEnter
    static void enter(@Advice.This File file) {
      try {
        Hooks.checks().usingFile(file, false);
      } catch (IOException e) {
        throw new SecurityException(e.getMessage());
      }
    }
  }

  static final class Change {
    @Advice.OnMethodEnter
    static void enter(
        @Advice.This File file, @Advice.Argument(value = 0, optional = true) @Nullable File to) {
      try {
        Hooks.checks().usingFile(file, to != null);
        Hooks.checks().usingFile(to, true);
      } catch (IOException e) {
        throw new SecurityException(e.getMessage());
      }
    }
  }

  static final class Start {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) String[] command) throws IOException {
      Hooks.checks().startingProcess(command);
    }
  }
}
