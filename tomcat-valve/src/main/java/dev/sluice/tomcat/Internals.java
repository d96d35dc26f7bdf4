package dev.sluice.tomcat;

import static java.util.Objects.requireNonNull;

import dev.sluice.guard.CannotStart;
import java.lang.instrument.ClassFileTransformer;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.catalina.Container;
import org.apache.catalina.Context;
import org.apache.catalina.Session;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.RequestFacade;
import org.apache.catalina.core.ApplicationFilterChain;
import org.apache.catalina.core.ApplicationFilterConfig;
import org.apache.catalina.core.ContainerBase;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.loader.WebappClassLoaderBase;
import org.apache.coyote.AbstractProcessor;
import org.apache.coyote.ActionHook;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/** Every use of something that Tomcat keeps private. A Tomcat that lacks one is not started. */
public final class Internals {
  private static final List<String> MISSING = new ArrayList<>();
  private static final MethodHandle GET_HOOK =
      access(org.apache.coyote.Request.class, "hook", false);
  private static final MethodHandle SET_HOOK =
      access(org.apache.coyote.Request.class, "hook", true);
  private static final MethodHandle SOCKET =
      access(AbstractProcessor.class, "socketWrapper", false);
  private static final MethodHandle FACADE = access(RequestFacade.class, "request", false);
  private static final MethodHandle PARSED = access(Request.class, "parametersParsed", false);
  private static final MethodHandle STREAM = access(Request.class, "usingInputStream", false);
  private static final MethodHandle READER = access(Request.class, "usingReader", false);
  private static final MethodHandle PARTS = access(Request.class, "parts", false);
  private static final MethodHandle SESSION = access(Request.class, "session", false);
  private static final MethodHandle DEFS = access(StandardContext.class, "filterDefs", false);
  private static final MethodHandle CONFIGS = access(StandardContext.class, "filterConfigs", false);

  private static final MethodHandle SERVLET =
      access(ApplicationFilterChain.class, "servlet", false);

  private static final MethodHandle GET_CHILDREN = access(ContainerBase.class, "children", false);
  private static final MethodHandle SET_CHILDREN = access(ContainerBase.class, "children", true);
  private static final MethodHandle TRANSFORMERS =
      access(WebappClassLoaderBase.class, "transformers", false);

  private Internals() {}

  static void requireAll() throws CannotStart {
    if (!MISSING.isEmpty()) {
      throw new CannotStart("this Tomcat is not one that Sluice knows; it lacks " + MISSING);
    }
  }

  static ActionHook hookOf(org.apache.coyote.Request request) {
    return (ActionHook) requireNonNull(get(GET_HOOK, request));
  }

  static boolean hasHook(org.apache.coyote.Request request, ActionHook hook) {
    return get(GET_HOOK, request) == hook;
  }

  static void setHook(org.apache.coyote.Request request, ActionHook hook) {
    set(SET_HOOK, request, hook);
  }

  /** The first thread is the one on which Tomcat began to serve the request. */
  public static boolean isServedByThisThread(Request request, Thread first) {
    try {
      return request.getCoyoteRequest().isRequestThread();
    } catch (NoSuchMethodError olderTomcat) {
      // That knows the thread only by its name, which an application may change.
      Thread current = Thread.currentThread();
      return (current == first && !request.isAsync())
          || current
              .getName()
              .equals(request.getCoyoteRequest().getRequestProcessor().getWorkerThreadName());
    }
  }

  /** The connection that a request came by, or null if that cannot be told. */
  static @Nullable SocketWrapperBase<?> socketOf(org.apache.coyote.Request request) {
    ActionHook processor = HeldBody.processorBehind(hookOf(request));
    return processor instanceof AbstractProcessor
        ? (SocketWrapperBase<?>) get(SOCKET, processor)
        : null;
  }

  public static @Nullable Request behind(RequestFacade facade) {
    return (Request) get(FACADE, facade);
  }

  /** The session that the request has already found or made. */
  public static @Nullable Session sessionOf(Request request) {
    return (Session) get(SESSION, request);
  }

  /** The one that a chain of filters ends in, which a dispatch by name shows in no other way. */
  public static Object servletOf(Object chain) {
    return requireNonNull(get(SERVLET, chain));
  }

  public static boolean hasParsedParameters(Request request) {
    return Boolean.TRUE.equals(get(PARSED, request));
  }

  public static boolean hasParsedParts(Request request) {
    return get(PARTS, request) != null;
  }

  public static boolean hasGivenOutBody(Request request) {
    return Boolean.TRUE.equals(get(STREAM, request)) || Boolean.TRUE.equals(get(READER, request));
  }

  /** Starts one filter in a running application. The public way would restart all its filters. */
  public static void startFilter(Context context, FilterDef filter)
      throws ReflectiveOperationException {
    Constructor<ApplicationFilterConfig> constructor =
        ApplicationFilterConfig.class.getDeclaredConstructor(Context.class, FilterDef.class);
    constructor.setAccessible(true);
    @SuppressWarnings("unchecked")
    Map<String, Object> configs = (Map<String, Object>) requireNonNull(get(CONFIGS, context));
    Object config = constructor.newInstance(context, filter);
    synchronized (requireNonNull(get(DEFS, context))) {
      configs.put(filter.getFilterName(), config);
    }
  }

  /** Older Tomcats tell of a new child only once it has started. */
  static void beforeEachChildStarts(Container parent, Consumer<Container> listener) {
    @SuppressWarnings("unchecked")
    Map<String, Container> children =
        (Map<String, Container>) requireNonNull(get(GET_CHILDREN, parent));
    synchronized (children) {
      set(SET_CHILDREN, parent, new Children(children, listener));
    }
  }

  /** The public way would put it after any that weave, and so change the bytes. */
  @SuppressWarnings("unchecked")
  static void transformFirst(WebappClassLoaderBase loader, ClassFileTransformer transformer) {
    ((List<ClassFileTransformer>) requireNonNull(get(TRANSFORMERS, loader))).add(0, transformer);
  }

  private static void set(MethodHandle setter, Object owner, Object value) {
    try {
      setter.invokeExact(owner, value);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  private static @Nullable Object get(MethodHandle getter, Object owner) {
    try {
      return (Object) getter.invokeExact(owner);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  private static MethodHandle access(Class<?> owner, String name, boolean write) {
    try {
      Field field = owner.getDeclaredField(name);
      field.setAccessible(true);
      return write
          ? MethodHandles.lookup()
              .unreflectSetter(field)
              .asType(MethodType.methodType(void.class, Object.class, Object.class))
          : MethodHandles.lookup().unreflectGetter(field).asType(MethodType.genericMethodType(1));
    } catch (ReflectiveOperationException | RuntimeException e) {
      MISSING.add(owner.getSimpleName() + "." + name);
      return MethodHandles.constant(Object.class, "missing");
    }
  }

  private static final class Children extends HashMap<String, Container> {
    private final transient Consumer<Container> listener;

    Children(Map<String, Container> children, Consumer<Container> added) {
      super(children);
      listener =
          children instanceof Children ? ((Children) children).listener.andThen(added) : added;
    }

    @Override
    public @Nullable Container put(String name, Container child) {
      listener.accept(child);
      return super.put(name, child);
    }
  }
}
