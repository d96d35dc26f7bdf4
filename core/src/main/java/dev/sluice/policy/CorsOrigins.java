package dev.sluice.policy;

import dev.sluice.name.Fold;
import dev.sluice.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads an app's {@code origins}. */
final class CorsOrigins {
  private static final Pattern ORIGIN =
      Pattern.compile("https?://([a-z0-9._-]+|\\[[0-9a-f:.]+])(:\\d{1,5})?");

  private CorsOrigins() {}

  /** As browsers spell them: in lower case, and without the usual port or a final slash. */
  static List<String> read(List<Node> nodes) {
    List<String> origins = new ArrayList<>();
    for (Node node : nodes) {
      String text = node.text();
      if (text == null) {
        continue;
      }
      String origin =
          Fold.of(text)
              .replaceFirst("/$", "")
              .replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2");
      if (!ORIGIN.matcher(origin).matches()) {
        node.complain(
            "\""
                + text
                + "\" is not an origin; list each in full, such as https://apps.example.com");
      }
      origins.add(origin);
    }
    return Frozen.list(origins);
  }
}
