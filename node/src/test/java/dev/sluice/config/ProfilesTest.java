package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.policy.App;
import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.Policy;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfilesTest {
  private static final String POLICY =
      "version: 1\napps:\n  /app: {roots: [/Fin], profile: ours.yaml}\n";

  @TempDir private Path folder;

  @Test
  void anAppsListsAddToItsProfilesAndItsOtherKeysOverride() throws IOException, InvalidFile {
    Policy policy =
        PolicyReader.read(Path.of("../core/src/test/resources/fixtures/profile-v1/sluice.yaml"));
    App app = policy.rules().app("/server");
    assertThat(app.conventions().forbidden()).containsExactly("adhoc", "redirect:*", "debug");
    assertThat(app.conventions().sources()).hasSize(7);
    assertThat(app.ignoresCase()).isFalse();
    assertThat(app.message()).isEqualTo("Ask the service desk.");
    assertThat(policy.entrypoints())
        .extracting(Entrypoint::method)
        .containsExactly("open", "execute");
    assertThat(policy.typos()).isEmpty();
  }

  @Test
  void theProfilesTextIsPartOfThePolicy() throws IOException, InvalidFile {
    Policy first = read("parameters: [a]");
    assertThat(first.profileFiles()).containsExactly(folder.resolve("ours.yaml"));
    assertThat(read("parameters: [b]").hash()).isNotEqualTo(first.hash());
    assertThat(read("\nparameters: [a b]").typos())
        .singleElement()
        .asString()
        .contains("sluice.yaml:3: in the profile ours.yaml:2:");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      roots: [/]                                     | unknown key "roots"
      {version: 2, path: /}                          | version 1 of profiles
      names: [{parameter: a, header: B}]             | exactly one of
      names: [{suffix: .doc}]                        | exactly one of
      names: [{join: [a]}]                           | two parameters or more
      names: [{path: /rest/*}]                       | with {name} once
      names: [{path: '/run?x={name}'}]               | no query
      names: [{path: 'rest/{name}'}]                 | does not start with /
      names: [{json: $.jobs.uri}]                    | not a JSON Pointer
      names: [{json: '/jobs[*]/uri'}]                | not a JSON Pointer
      names: [{xml: 'ns:uri'}]                       | not a local name
      names: [{header: 'X-Report:'}]                 | not a header's name
      names: [{parameter: a, separator: '::'}]       | not one character
      names: [{parameter: a, at: []}]                | applies nowhere
      names: [{parameter: a, needs: wrote}]          | did you mean "write"?
      {path: /, forbid: ['*:x']}                     | may only end a key
      entrypoints: [{class: a.B, method: c, name: '{x}'}]             | is not a name
      entrypoints: [{class: a.B, method: c, name: '{0}', argument: 0}] | either argument or name
      entrypoints: [{class: a.B, method: c, signature: []}]           | has no argument 0
      description: nothing                           | says nowhere
      'unclosed                                      | not valid YAML
      """)
  void aMistakeNamesTheProfileItsLineAndTheCause(String profile, String cause) {
    assertThatThrownBy(() -> read(profile))
        .hasMessageContaining("sluice.yaml:3: in the profile ours.yaml:1: ")
        .hasMessageContaining(cause);
  }

  @Test
  void requireEndCoversAProfileFile() throws IOException, InvalidFile {
    String policy = POLICY + "require-end: true\n...\n";
    Files.writeString(folder.resolve("ours.yaml"), "parameters: [a]\n");
    assertThatThrownBy(() -> PolicyReader.read(policy, folder.resolve("sluice.yaml")))
        .hasMessageContaining("in the profile ours.yaml")
        .hasMessageContaining("cut short");
    Files.writeString(folder.resolve("ours.yaml"), "parameters: [a]\n...\n");
    assertThat(PolicyReader.read(policy, folder.resolve("sluice.yaml")).profileFiles()).hasSize(1);
  }

  @Test
  void aMissingFileIsAnErrorAndAFleetsRulesMayNameNone() {
    assertThatThrownBy(() -> PolicyReader.read(POLICY, folder.resolve("sluice.yaml")))
        .hasMessageContaining("ours.yaml: no such file");
    assertThatThrownBy(() -> PolicyReader.readRevision(POLICY, "revision 1"))
        .hasMessageContaining("copy its keys into the app");
  }

  private Policy read(String profile) throws IOException, InvalidFile {
    Files.writeString(folder.resolve("ours.yaml"), profile);
    return PolicyReader.read(POLICY, folder.resolve("sluice.yaml"));
  }
}
