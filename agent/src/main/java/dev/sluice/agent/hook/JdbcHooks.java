package dev.sluice.agent.hook;

import static net.bytebuddy.matcher.ElementMatchers.declaresMethod;
import static net.bytebuddy.matcher.ElementMatchers.isDeclaredBy;
import static net.bytebuddy.matcher.ElementMatchers.isPublic;
import static net.bytebuddy.matcher.ElementMatchers.isStatic;
import static net.bytebuddy.matcher.ElementMatchers.nameStartsWith;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;
import static net.bytebuddy.matcher.ElementMatchers.not;
import static net.bytebuddy.matcher.ElementMatchers.takesArgument;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import dev.sluice.boot.Hooks;
import dev.sluice.boot.PoolWork;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import net.bytebuddy.matcher.ElementMatcher;
import org.jspecify.annotations.Nullable;

/**
 * Where any driver connects and executes. Methods are picked by their shape, and the object is
 * asked at run time whether it is a statement, so a base class that is not one is covered too.
 */
final class JdbcHooks {
  private static final String PURPOSE = "databases";

  /** Joined at run time, or the build would rename it along with Sluice's own driver. */
  private static final String POSTGRES = String.join(".", "org", "postgresql");

  private static final String[] EXECUTING = {
    "execute",
    "executeQuery",
    "executeUpdate",
    "executeLargeUpdate",
    "executeBatch",
    "executeLargeBatch"
  };

  private JdbcHooks() {}

  static List<Hook> byContent() {
    ElementMatcher<TypeDescription> dataSource =
        type -> Hierarchy.has(type, "javax.sql.DataSource"::equals);
    ElementMatcher.Junction<MethodDescription> poolWork =
        named("getConnection")
            .or(nameStartsWith("get").or(namedOneOf("init", "start")).and(takesArguments(0)));
    return Arrays.asList(
        new Hook(
            PURPOSE,
            "java/sql/Connection;",
            named("connect")
                .and(takesArguments(String.class, Properties.class))
                .and(not(isStatic())),
            Connecting.class),
        new Hook(
            PURPOSE,
            "javax/sql/",
            publicInstance(namedOneOf("getConnection", "getPooledConnection", "getXAConnection"))
                .and(
                    isDeclaredBy(
                        declaresMethod(named("getURL").and(isPublic()).and(takesArguments(0)))
                            .or(named("org.mariadb.jdbc.MariaDbDataSource")))),
            ConnectingThrough.class),
        new Hook(
            PURPOSE,
            "javax/sql/",
            publicInstance(poolWork).and(isDeclaredBy(dataSource)),
            InPool.class),
        new Hook(
            PURPOSE,
            "java/sql/",
            publicInstance(namedOneOf(EXECUTING))
                .and(takesArguments(0).or(takesArgument(0, String.class))),
            Executing.class));
  }

  /** PostgreSQL's COPY and large objects go round every statement. */
  static List<Hook> byName() {
    return Arrays.asList(
        new Hook(
            PURPOSE,
            POSTGRES + ".copy.CopyManager",
            namedOneOf("copyIn", "copyOut", "copyDual"),
            UsingConnection.class),
        new Hook(
            PURPOSE, POSTGRES + ".fastpath.Fastpath", named("fastpath"), UsingConnection.class));
  }

  private static ElementMatcher.Junction<MethodDescription> publicInstance(
      ElementMatcher.Junction<MethodDescription> methods) {
    return methods.and(isPublic()).and(not(isStatic()));
  }

  static boolean isJdbcType(String name) {
    return name.equals("java.sql.Statement")
        || name.equals("java.sql.Driver")
        || name.equals("javax.sql.CommonDataSource");
  }

  static final class Connecting {
    @Advice.OnMethodEnter
    static void enter(
        @Advice.This Object driver,
        @Advice.Argument(0) @Nullable String url,
        @Advice.Argument(1) @Nullable Properties properties)
        throws Exception {
      Hooks.checks().connecting(driver, url, properties);
    }

    @Advice.OnMethodExit
    static void exit(
        @Advice.Return(typing = Assigner.Typing.DYNAMIC) @Nullable Object connection,
        @Advice.Argument(0) @Nullable String url,
        @Advice.Argument(1) @Nullable Properties properties) {
      Hooks.checks().connected(connection, url, properties);
    }
  }

  /** A driver's own data source may connect without its Driver. Pools do not spell it getURL. */
  static final class ConnectingThrough {
    @Advice.OnMethodEnter
    static void enter(@Advice.This Object dataSource) throws Exception {
      Hooks.checks().connectingThrough(dataSource);
    }
  }

  /** A data source lends a connection, or may be setting itself up. */
  static final class InPool {
    @Advice.OnMethodEnter
    static @Nullable PoolWork enter(
        @Advice.This Object dataSource, @Advice.Origin("#m") String method) {
      return Hooks.checks().enterPool(dataSource, method.equals("getConnection"));
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(@Advice.Enter @Nullable PoolWork work) {
      if (work != null) {
        work.leave();
      }
    }
  }

  static final class Executing {
    @Advice.OnMethodEnter
    static void enter(
        @Advice.This Object statement,
        @Advice.Argument(value = 0, optional = true) @Nullable String sql)
        throws Exception {
      Hooks.checks().executing(statement, sql);
    }
  }

  static final class UsingConnection {
    @Advice.OnMethodEnter
    static void enter(@Advice.FieldValue("connection") @Nullable Object connection)
        throws Exception {
      Hooks.checks().executing(connection, null);
    }
  }
}
