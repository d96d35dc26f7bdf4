package dev.sluice.policy;

import static java.util.Arrays.asList;
import static java.util.Collections.emptyList;

import dev.sluice.name.Names;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** An app's {@code approved}: the list of its code, and the folders that it writes to. */
public final class Approval {
  private static final List<String> CODE_FOLDERS =
      asList("/WEB-INF/classes", "/WEB-INF/lib", "/WEB-INF/web.xml");

  private final String list;
  private final List<String> data;

  Approval(Node node) {
    Section keys = node.isMap() ? node.section(PolicyKeys.APPROVED) : null;
    Node name = keys == null ? node : keys.require("list", "shop.sha256");
    Path file = PathReader.file(name, Paths.get(""));
    list = file == null ? "" : file.toString();
    data = keys == null ? emptyList() : PathReader.folders(keys.list("data"));
    data.stream().map(Approval::mistakeInData).filter(Objects::nonNull).forEach(node::complain);
  }

  /** Null if that may be a data folder. */
  public static @Nullable String mistakeInData(String folder) {
    return CODE_FOLDERS.stream()
        .filter(code -> Names.isWithin(code, folder, true))
        .findFirst()
        .map(
            code ->
                "the data folder "
                    + folder
                    + " holds "
                    + code
                    + ", and nothing under \"data\" runs; name only the folders that the application writes to")
        .orElse(null);
  }

  /** A relative name starts from the node's own policy file, also where the rules are a fleet's. */
  public Path listBeside(Path policyFile) {
    return policyFile.toAbsolutePath().resolveSibling(list).normalize();
  }

  public List<String> data() {
    return data;
  }

  /** Whether a path from the application's root is one that never runs. */
  public boolean isData(String path) {
    return !data.isEmpty() && data.stream().anyMatch(folder -> Names.isWithin(path, folder, false));
  }

  @Override
  public String toString() {
    return list + (data.isEmpty() ? "" : " with the data folders " + new TreeSet<>(data));
  }
}
