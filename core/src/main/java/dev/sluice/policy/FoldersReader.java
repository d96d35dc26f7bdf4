package dev.sluice.policy;

import dev.sluice.name.Fold;
import dev.sluice.name.Names;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads templates, {@code default} and folders. */
final class FoldersReader {
  private final PeopleReader people;
  private final Map<String, Place> templates = new LinkedHashMap<>();

  FoldersReader(PeopleReader people) {
    this.people = people;
  }

  Folders read(Section top, List<App> apps) {
    for (Node template : top.map("templates")) {
      templates.put(template.key(), place(template, template.key(), PolicyKeys.TEMPLATE));
    }
    Node fallbackNode = top.get("default");
    Place fallback =
        fallbackNode == null
            ? new Place("default", 0, Collections.emptyList(), Rule.NONE, Rule.NONE)
            : place(fallbackNode, "default", PolicyKeys.FOLDER);

    Map<String, Place> folders = new LinkedHashMap<>();
    for (Node node : top.map("folders")) {
      String name = PathReader.folder(node, node.key());
      Place folder = place(node, name == null ? node.key() : name, PolicyKeys.FOLDER);
      Place earlier = name == null ? null : folders.putIfAbsent(identityOf(name, apps), folder);
      if (earlier != null) {
        node.complain(
            "\"" + node.key() + "\" is the folder on line " + earlier.line() + "; merge the two");
      }
    }
    return new Folders(templates.values(), fallback, folders.values());
  }

  /** Spellings that differ in case are one folder wherever an app that ignores case sees them. */
  private static String identityOf(String folder, List<App> apps) {
    for (App app : apps) {
      if (app.ignoresCase()) {
        for (String root : app.roots()) {
          if (Names.isWithin(folder, root, true) || Names.isWithin(root, folder, true)) {
            return Fold.of(folder);
          }
        }
      }
    }
    return folder;
  }

  private Place place(Node node, String name, List<String> keys) {
    Section place = node.section(keys);
    List<Place> applied = keys == PolicyKeys.FOLDER ? applied(place) : Collections.emptyList();
    return new Place(
        name,
        node.line(),
        applied,
        people.rule(place.get("read")),
        people.rule(place.get("write")),
        Networks.from(place.get("from")));
  }

  private List<Place> applied(Section place) {
    List<Place> applied = new ArrayList<>();
    for (Node reference : place.list("templates")) {
      String name = reference.text();
      Place template = templates.get(name);
      if (template != null) {
        applied.add(template);
      } else if (name != null) {
        reference.complainOfSpelling(
            "no template \"" + name + "\"",
            name,
            templates.keySet(),
            "declare it under \"templates\"");
      }
    }
    return applied;
  }
}
