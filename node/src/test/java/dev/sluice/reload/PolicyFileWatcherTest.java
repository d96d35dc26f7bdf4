package dev.sluice.reload;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.policy.Policy;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The watcher, polled by hand. */
class PolicyFileWatcherTest implements PolicySource.Listener {
  private static final String HEAD = "version: 1\napps: {/a: {path: /, roots: [/a]}}\n";
  private static final String FOLDERS = "folders:\n  /a: {read: {grant: [PUBLIC]}}\n";
  private static final String DENY = "  /a/b: {read: {deny: [PUBLIC]}}\n";

  private final List<String> heard = new ArrayList<>();
  private String hash;
  private Path file;
  private PolicyFileWatcher watcher;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    file = Files.writeString(folder.resolve("sluice.yaml"), HEAD + FOLDERS + DENY);
    watcher = new PolicyFileWatcher(file);
    watcher.first();
  }

  @Test
  void aChangeIsTakenOnTheSecondPollThatSeesIt() throws IOException {
    save(HEAD, 1);
    assertThat(heard).isEmpty();
    poll(1);
    assertThat(heard).containsExactly("0 folders");
  }

  @Test
  void theValidStagesOfASaveInProgressAreNeverInForce() throws IOException {
    save("", 1);
    save(HEAD, 1);
    save(HEAD + FOLDERS, 1);
    save(HEAD + FOLDERS + DENY + "# saved\n", 30);
    assertThat(heard).containsExactly("2 folders");
  }

  @Test
  void aFailureIsReportedOnceAndTheSamePolicyEndsIt() throws IOException {
    Files.delete(file);
    poll(30);
    save(HEAD + FOLDERS + DENY, 30);
    assertThat(heard).containsExactly("sluice.yaml: no such file or directory", "2 folders");
  }

  @Test
  void removingTheLastLinesOrTheLastLineEndIsAnEdit() throws IOException {
    save(HEAD + FOLDERS, 2);
    save((HEAD + FOLDERS).strip(), 2);
    assertThat(heard).containsExactly("1 folders", "1 folders");
  }

  @Test
  void aFileThatMustEndWithItsMarkerIsNeverTakenCutShort() throws IOException {
    String whole = "require-end: true\n" + HEAD + FOLDERS + DENY + "...\n";
    for (int length = 0; length < whole.length() - 1; length++) {
      save(whole.substring(0, length), 2);
    }
    assertThat(heard).noneMatch(event -> event.endsWith(" folders"));
    save(whole, 2);
    assertThat(heard).endsWith("2 folders");
  }

  @Test
  void aProfileIsWatchedAlsoWhileItKeepsThePolicyFromLoading() throws IOException {
    Path profile = file.resolveSibling("ours.yaml");
    save(HEAD.replace("path: /", "profile: ours.yaml"), 30);
    assertThat(heard).singleElement().asString().contains("ours.yaml");

    Files.writeString(profile, "parameters: [a]\n");
    poll(30);
    String first = hash;
    assertThat(heard).endsWith("0 folders");

    Files.writeString(profile, "parameters: [b]\n");
    poll(2);
    assertThat(hash).isNotEqualTo(first);

    heard.clear();
    Files.writeString(profile, "paramters: [b]\n");
    poll(30);
    Files.writeString(profile, "parameters: [a]\n");
    poll(30);
    assertThat(heard).hasSize(2).first().asString().contains("paramters");
    assertThat(hash).isEqualTo(first);

    Files.writeString(profile, "parameters: [a]\nforbid: [b]\n# more\npath: /\n");
    poll(30);
    String whole = hash;
    Files.writeString(profile, "parameters: [a]\nforbid: [b]\n# mo");
    poll(30);
    assertThat(heard).last().asString().contains("ours.yaml stops in mid-line");
    assertThat(hash).isEqualTo(whole);
  }

  @Override
  public void changed(Policy policy) {
    hash = policy.hash();
    heard.add(policy.rules().folders().all().size() + " folders");
  }

  @Override
  public void failed(String why) {
    heard.add(why.replace(file.getParent() + File.separator, ""));
  }

  private void save(String text, int polls) throws IOException {
    Files.writeString(file, text);
    poll(polls);
  }

  private void poll(int times) {
    for (int i = 0; i < times; i++) {
      watcher.poll(this);
    }
  }
}
