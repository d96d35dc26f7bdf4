package dev.sluice.agent.hook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.HookPoint;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/**
 * Puts hooks into classes as they load. It keeps nothing of a class or its loader afterwards.
 *
 * <p>The JVM ignores a transformer that throws, and would run the class unguarded. So a class that
 * cannot be hooked is made to fail loading instead.
 */
final class Weaver implements ClassFileTransformer {
  private static final byte[] NOT_A_CLASS = "Sluice could not hook this class".getBytes(UTF_8);

  private final Map<String, List<Hook>> byName;
  private final List<Hook> byContent;
  private final HookLedger ledger;
  private final ServletApiCheck apiCheck;
  private final ClassOrigins origins;
  private volatile List<HookPoint> entrypoints = Collections.emptyList();

  Weaver(List<Hook> byName, List<Hook> byContent, HookLedger ledger, ClassOrigins origins) {
    this.origins = origins;
    this.byName = byName.stream().collect(Collectors.groupingBy(hook -> hook.target));
    this.byContent = byContent;
    this.ledger = ledger;
    this.apiCheck = new ServletApiCheck(ledger);
  }

  boolean names(String className) {
    return byName.containsKey(className);
  }

  List<HookPoint> entrypoints() {
    return entrypoints;
  }

  void setEntrypoints(List<HookPoint> entrypoints) {
    this.entrypoints = entrypoints;
  }

  /** Sluice's own classes, its database driver among them, are never hooked. */
  static boolean isApplicationCode(@Nullable ClassLoader loader, String name) {
    return loader != null
        && loader != Weaver.class.getClassLoader()
        && !name.startsWith("dev.sluice.shaded.")
        && !name.startsWith("dev.sluice.tomcat.")
        && !name.startsWith("dev.sluice.agent.")
        && !name.startsWith("jdk.internal.reflect.")
        && !name.startsWith("sun.reflect.");
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String internalName,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (internalName == null) {
      return null;
    }
    String name = internalName.replace('/', '.');
    try {
      if (apiCheck.refuses(name, loader, redefined != null)
          || (redefined == null
              && loader != null
              && loader != Weaver.class.getClassLoader()
              && !origins.admits(internalName, domain, bytes))) {
        return NOT_A_CLASS.clone();
      }
      List<Hook> candidates = candidates(loader, name, bytes);
      return candidates.isEmpty() ? null : weave(loader, name, bytes, candidates);
    } catch (Throwable e) {
      ledger.problem(name + " could not be hooked, so it is kept from loading: " + e);
      return NOT_A_CLASS.clone();
    }
  }

  /** Nearly every class is passed over here, on a search of its bytes, without being parsed. */
  private List<Hook> candidates(@Nullable ClassLoader loader, String name, byte[] bytes) {
    List<Hook> candidates = new ArrayList<>(byName.getOrDefault(name, Collections.emptyList()));
    candidates.removeIf(hook -> !hook.isMeantFor(loader));
    if (!isApplicationCode(loader, name)) {
      return candidates;
    }
    String content = new String(bytes, ISO_8859_1);
    for (Hook hook : byContent) {
      if (content.contains(hook.target)) {
        candidates.add(hook);
      }
    }
    List<HookPoint> current = entrypoints;
    for (HookPoint entrypoint : current) {
      if (name.equals(entrypoint.className())
          || (content.contains(entrypoint.marker())
              && content.contains(asConstant(entrypoint.method())))) {
        candidates.add(EntrypointHook.of(current));
        break;
      }
    }
    return candidates;
  }

  private byte @Nullable [] weave(
      @Nullable ClassLoader loader, String name, byte[] bytes, List<Hook> candidates) {
    ClassFile file = new ClassFile(loader, name, bytes);
    TypeDescription type = file.type;
    reportUnmatchedEntrypoints(type);
    List<Hook> fitting = new ArrayList<>();
    for (Hook hook : candidates) {
      if (hook.fits(type)) {
        fitting.add(hook);
      } else if (hook.target.equals(name)) {
        throw new IllegalStateException("it has no method that is " + hook.methods);
      }
    }
    if (fitting.isEmpty()) {
      return null;
    }
    byte[] woven = file.with(fitting);
    fitting.forEach(hook -> ledger.applied(hook.purpose, name));
    return woven;
  }

  private void reportUnmatchedEntrypoints(TypeDescription type) {
    for (HookPoint point : entrypoints) {
      if (point instanceof Entrypoint && point.className().equals(type.getName())) {
        String problem = EntrypointHook.problemIn((Entrypoint) point, type);
        if (problem != null) {
          ledger.problem((Entrypoint) point, problem);
        }
      }
    }
  }

  /** As a class file's constant pool holds a name: its length, then its bytes. */
  private static String asConstant(String name) {
    byte[] bytes = name.getBytes(UTF_8);
    return (char) (bytes.length & 0xFF) + new String(bytes, ISO_8859_1);
  }
}
