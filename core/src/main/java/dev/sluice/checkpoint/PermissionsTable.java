package dev.sluice.checkpoint;

import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Permission;
import dev.sluice.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The program {@code <root>/NAME}, which tells a front end what its user may run. */
final class PermissionsTable {
  private PermissionsTable() {}

  /** The answer, if the request asks to run the table and nothing else. */
  static @Nullable Answer answer(Visit visit) {
    List<JudgedName> names = visit.names.all();
    Judge judge = visit.app().judge();
    App app = judge.app();
    String table = app.permissionsTable();
    if (table == null || names.isEmpty()) {
      return null;
    }
    for (String root : app.roots()) {
      String program = Names.child(root, table);
      if (names.stream()
          .map(name -> name.requested)
          .allMatch(
              name -> name.permission() == Permission.READ && is(name.name(), program, app))) {
        String json = json(judge, visit.user.who(), root, program);
        String page = app.conventions().dialect().pageFor(json, visit.search);
        return page == null
            ? new Answer(200, "application/json", json)
            : new Answer(200, "text/html", page);
      }
    }
    return null;
  }

  private static String json(Judge judge, Identity who, String root, String program) {
    List<Json> rows = new ArrayList<>();
    for (String folder : judge.placesDirectlyBeneath(root)) {
      if (!is(folder, program, judge.app())) {
        boolean permitted = judge.decide(who, folder, FoundIn.PATH, Permission.READ).permits();
        rows.add(
            new Json()
                .put("ROLEFOLDERNAME", folder)
                .put("METADATAROOT", root)
                .put("APPPERMITTED", permitted ? 1 : 0));
      }
    }
    String user = Objects.toString(judge.judgedAs(who).user(), "");
    Json table =
        new Json().put("status", "success").put("user", user).put("permissionsTable", rows);
    return table.forBrowser() + "\n";
  }

  private static boolean is(@Nullable String name, String program, App app) {
    return name != null
        && name.length() == program.length()
        && Names.isWithin(name, program, app.ignoresCase());
  }
}
