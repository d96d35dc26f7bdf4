package dev.sluice.cli.review;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Place;
import dev.sluice.policy.Rules;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds roots that keep out too little, or everything. */
final class RootWarnings {
  /** Where SAS 9, SAS Viya, Unix and repositories keep each user's own folder. */
  private static final Pattern HOMES =
      Pattern.compile("(?i)/(User Folders|Users|homes?)(/.*)?|.*/(My Folder|User Homes)(/.*)?");

  private RootWarnings() {}

  static void find(Rules rules, Consumer<Warning> warnings) {
    List<String> homes =
        rules.folders().all().stream()
            .map(Place::name)
            .filter(name -> HOMES.matcher(name).matches())
            .collect(Collectors.toList());
    for (App app : rules.apps()) {
      if (app.roots().isEmpty() && !app.namesNoProgram()) {
        String message =
            " has no roots, so no program may run in it; 'sluice suggest' lists the folders in use";
        warnings.accept(
            new Warning(Warning.Kind.NO_ROOTS, app.line(), app.contextPath() + message));
      }
      if (HandlerApps.areAllOf(app)) {
        continue; // Only what the application declares has a name.
      }
      for (String root : app.roots()) {
        boolean handler = app.conventions().judgesHandlers() && HandlerApps.looksLikeOne(root);
        String danger = handler ? null : dangerOf(root, app, homes);
        if (danger != null) {
          String message = "the root " + root + " of " + app.contextPath() + " " + danger;
          warnings.accept(
              new Warning(
                  Warning.Kind.WIDE_ROOT,
                  app.line(),
                  message + "; list only the folders that programs are deployed to"));
        }
      }
    }
  }

  private static @Nullable String dangerOf(String root, App app, List<String> homes) {
    if (root.equals("/")) {
      return "covers everything, so the root check stops nothing";
    }
    boolean coversHomes =
        HOMES.matcher(root).matches()
            || homes.stream().anyMatch(home -> Names.isWithin(home, root, app.ignoresCase()));
    return coversHomes ? "covers home folders, where users save programs of their own" : null;
  }
}
