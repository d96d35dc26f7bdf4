package dev.sluice.decision;

import dev.sluice.name.FoundIn;
import dev.sluice.policy.App;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every {@code from} that bears on one app: its own, and those of the folders that it reaches. */
public final class NetworkRules {
  private final List<NetworkRule> ofApp;
  private final FolderTree tree;
  private final boolean inFolders;

  NetworkRules(App app, FolderTree tree) {
    this.ofApp = NetworkRule.of(app);
    this.tree = tree;
    this.inFolders =
        app.roots().stream()
            .anyMatch(root -> tree.locate(root).hasFromInside || !onTheWayTo(root).isEmpty());
  }

  public boolean isEmpty() {
    return ofApp.isEmpty() && !inFolders;
  }

  /** All that must hold for a name, outermost first. */
  public List<NetworkRule> of(String name) {
    List<NetworkRule> all = new ArrayList<>(ofApp);
    all.addAll(onTheWayTo(name));
    return all;
  }

  /** Whether a folder on the way to the name has one. */
  public boolean limitFolderOf(String name) {
    return inFolders && !onTheWayTo(name).isEmpty();
  }

  /** Null unless the caller is kept out of the whole app. */
  public @Nullable Verdict refusalByApp(Identity who) {
    return NetworkRule.refusalBy(ofApp, who);
  }

  /** Null unless the caller is kept from the name. */
  public @Nullable Verdict refusal(Identity who, String name) {
    return inFolders ? refusal(who, tree.check(name, FoundIn.PATH)) : refusalByApp(who);
  }

  @Nullable Verdict refusal(Identity who, Folder folder) {
    Verdict refusal = refusalByApp(who);
    for (Folder at = folder; inFolders && refusal == null && at != null; at = at.parent) {
      refusal = NetworkRule.refusalBy(at.from, who);
    }
    return refusal;
  }

  /** Null unless the caller is kept from something that the name holds. */
  @Nullable Verdict refusalInside(Identity who, String name) {
    Folder folder = tree.locate(name);
    return FolderTree.isExactly(folder, name) ? refusalInside(who, folder) : null;
  }

  private static @Nullable Verdict refusalInside(Identity who, Folder folder) {
    Verdict refusal = NetworkRule.refusalBy(folder.from, who);
    for (int i = 0; folder.hasFromInside && refusal == null && i < folder.children.size(); i++) {
      refusal = refusalInside(who, folder.children.get(i));
    }
    return refusal;
  }

  private List<NetworkRule> onTheWayTo(String name) {
    List<NetworkRule> rules = new ArrayList<>();
    for (Folder at = tree.check(name, FoundIn.PATH); at != null; at = at.parent) {
      rules.addAll(0, at.from);
    }
    return rules;
  }
}
