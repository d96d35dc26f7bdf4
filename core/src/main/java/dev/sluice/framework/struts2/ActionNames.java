package dev.sluice.framework.struts2;

import static dev.sluice.finder.Reflect.text;
import static dev.sluice.framework.struts2.Declarations.map;
import static dev.sluice.framework.struts2.Declarations.namespaceOf;
import static java.util.Objects.requireNonNull;

import dev.sluice.finder.Reflect;
import dev.sluice.name.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Names the action behind a Struts 2 {@code ActionProxy}. The proxy's own namespace and name are
 * what the URL said. Struts may have fallen back from those to another namespace or a default
 * action, and only the configuration that it found tells what will run.
 */
final class ActionNames {
  private final Object proxy;
  private final Object action;
  private final Predicate<String> isListed;

  private final String configured;

  /** Null for an action that an unknown-action handler has made up on the spot. */
  private final @Nullable Object declared;

  /** That of the package that declares it, so that inheriting an action gives it no second name. */
  private final String namespace;

  /** The namespace that was asked for if a wildcard took it, and otherwise the same as above. */
  private final String matchedNamespace;

  private final String name;
  private final Set<String> names = new LinkedHashSet<>();

  ActionNames(Object proxy, Predicate<String> isListed) {
    this.proxy = proxy;
    this.isListed = isListed;
    action = Reflect.get(proxy, "getConfig");
    configured = text(action, "getName");
    Declarations declarations = new Declarations(proxy);
    Object declaring = declarations.packageOf(action);
    declared = declarations.of(action);
    String asked = namespaceOf(proxy);
    namespace = declared == null ? asked : namespaceOf(requireNonNull(declaring));
    matchedNamespace =
        !asked.equals(namespace) && isInWildcardPackage(declarations.packages, configured, asked)
            ? asked
            : namespace;
    // A wildcard stands for many actions, which only the request tells apart.
    name =
        declared == null || Wildcards.areIn(configured) ? text(proxy, "getActionName") : configured;
  }

  /** For the method that Struts itself is about to call. */
  List<String> ofOwnCall() {
    String method = text(proxy, "getMethod");

    // Not isMethodSpecified(), whose meaning changed in 6.9.
    boolean chosen = !method.equals(Declarations.ownMethodOf(action));
    String withMethod = Names.join(name, method);
    add(chosen || isListedAnywhere(withMethod) ? withMethod : name);
    if (chosen) {
      String usual = nameThatPicks(method);
      if (usual != null) {
        add(usual);
      } else if (declared != null && Wildcards.hasSeveralSlots(text(declared, "getMethodName"))) {
        throw new IllegalStateException(
            "several wildcards make up the method of "
                + configured
                + ", so a request may not choose one");
      }
    }
    addLesserNames(method);

    String twin =
        method.matches("do\\p{Lu}.*")
            ? Character.toLowerCase(method.charAt(2)) + method.substring(3)
            : Declarations.fallbackOf(method);
    int before = names.size();
    addLesserNames(twin);
    List<String> all = new ArrayList<>(names);
    return all.size() > before && hasBoth(method, twin) ? all.subList(0, before) : all;
  }

  /** For a method that something else calls on the action, and the names that it has in Java. */
  List<String> ofCall(String method, List<String> javaNames) {
    add(Names.join(name, method));
    addLesserNames(method);
    javaNames.forEach(this::addLesserNames);
    return new ArrayList<>(names);
  }

  private void addLesserNames(String method) {
    String usual = nameThatPicks(method);
    String shortForm = usual == null ? null : Wildcards.shortFormOf(configured);
    for (String other :
        Arrays.asList(
            Names.join(name, method),
            usual,
            shortForm == null ? null : Names.join(shortForm, method))) {
      if (other != null && isListedAnywhere(other)) {
        add(other);
      }
    }
  }

  /**
   * Under a wildcard, the namespace is the one that was asked for. Rules on the pattern itself hold
   * for all that it matches.
   */
  private void add(String inNamespace) {
    String asDeclared = Names.join(namespace, inNamespace);
    String asMatched = Names.join(matchedNamespace, inNamespace);
    boolean byPattern = Wildcards.areIn(namespace) && !isListedApart(asDeclared, asMatched);
    if (byPattern || isListedApart(asMatched, asDeclared)) {
      names.add(asMatched);
    }
    if (!byPattern) {
      names.add(asDeclared);
    }
  }

  private boolean isListedAnywhere(String inNamespace) {
    return isListed.test(Names.join(namespace, inNamespace))
        || (!matchedNamespace.equals(namespace)
            && isListed.test(Names.join(matchedNamespace, inNamespace)));
  }

  /** Whether the name or a folder above it is listed, short of the folders above the other too. */
  private boolean isListedApart(String one, String other) {
    for (String at = one;
        !at.isEmpty() && !Names.isWithin(other, at, false);
        at = at.substring(0, at.lastIndexOf('/'))) {
      if (isListed.test(at)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable String nameThatPicks(String method) {
    return declared == null || !Wildcards.areIn(configured)
        ? null
        : Wildcards.nameThatPicks(method, name, configured, text(declared, "getMethodName"));
  }

  /** False if that cannot be told, as when the class is the name of a Spring bean. */
  private boolean hasBoth(String method, String other) {
    try {
      Class<?> type =
          Class.forName(
              text(action, "getClassName"), false, Thread.currentThread().getContextClassLoader());
      return !type.getMethod(method).equals(type.getMethod(other));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  private static boolean isInWildcardPackage(Map<?, ?> packages, String action, String asked) {
    for (Object each : packages.values()) {
      String pattern = namespaceOf(each);
      if (Wildcards.areIn(pattern)
          && Wildcards.mayMatch(pattern, asked)
          && map(each, "getAllActionConfigs").containsKey(action)) {
        return true;
      }
    }
    return false;
  }
}
