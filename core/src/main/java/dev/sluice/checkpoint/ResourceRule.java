package dev.sluice.checkpoint;

import dev.sluice.name.Names;
import dev.sluice.policy.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rule for a protected resource, applied to the programs that one request is running. */
final class ResourceRule {
  private ResourceRule() {}

  /**
   * Every program beneath the entry's roots; and either one of them really run, by its {@code via},
   * or the request on one of its "paths".
   */
  static boolean allows(Resource entry, List<AppRequest> requests, Supplier<String> path) {
    boolean named = false;
    boolean called = false;
    for (int i = 0; i < requests.size(); i++) {
      if (firstOutside(entry, requests.get(i)) != null) {
        return false;
      }
      List<JudgedName> names = requests.get(i).names.all();
      for (int j = 0; j < names.size(); j++) {
        named |= !names.get(j).isPending();
        called |= !names.get(j).isPending() && names.get(j).reachedEntrypoint;
      }
    }
    return (named && entry.isViaAnyRequest())
        || (called && entry.isViaEntrypoints())
        || (named && isOnAny(path, entry.via()))
        || isOnAny(path, entry.paths());
  }

  /** A program that the request may be running, and that is not beneath the entry's roots. */
  static @Nullable JudgedName firstOutside(Resource entry, AppRequest request) {
    List<JudgedName> names = request.names.all();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i).requested.name();
      if (!names.get(i).isPending()
          && (name == null
              || !isWithinAny(name, entry.roots(), request.settings().ignoresCase()))) {
        return names.get(i);
      }
    }
    return null;
  }

  static String describe(Resource entry) {
    List<String> ways = new ArrayList<>(entry.via());
    if (entry.isViaEntrypoints()) {
      ways.add("entrypoints");
    }
    return "kept for programs beneath "
        + entry.roots()
        + (entry.isViaAnyRequest() ? "" : ", via " + ways);
  }

  private static boolean isOnAny(Supplier<String> path, List<String> paths) {
    return !paths.isEmpty() && isWithinAny(path.get(), paths, false);
  }

  private static boolean isWithinAny(String name, List<String> folders, boolean ignoreCase) {
    for (int i = 0; i < folders.size(); i++) {
      if (Names.isWithin(name, folders.get(i), ignoreCase)) {
        return true;
      }
    }
    return false;
  }
}
