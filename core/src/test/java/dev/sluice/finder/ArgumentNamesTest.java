package dev.sluice.finder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.policy.App;
import dev.sluice.policy.Signature;
import dev.sluice.policy.TestPolicies;
import dev.sluice.yaml.InvalidFile;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentNamesTest {
  /** An argument, and the object whose method is called. */
  public record Job(String reportUri, Map<String, Object> options, boolean urgent) {
    public Path getFile() {
      return Path.of("/srv" + reportUri);
    }
  }

  private static final Job JOB = new Job("/a/b", Map.of("parts", List.of("x", "y")), true);

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      argument: 0                        | /ns
      name: '{0}/{1.reportUri}'          | /ns/a/b
      name: '{2}/{this.file.fileName}'   | /b
      name: '{0}/{3}'                    | /ns
      name: '{0}/{1.options.parts}.rpt'  | /ns/x.rpt /ns/y.rpt
      name: '/{1.urgent}'                | /true
      name: '/{3.anything}'              |
      name: /fixed                       | /fixed
      argument: 4, strip: 'file:/srv'    | /c
      name: '{1.missing}'                | internal_error
      """)
  void theTemplateMakesTheNames(String keys, String names) throws InvalidFile {
    App app = app(keys);
    List<Object> arguments = Arrays.asList("/ns", JOB, "/", null, URI.create("file:/srv/c"));
    assertThat(
            ArgumentNames.of(
                    app, name -> false, name -> false, app.entrypoints().get(0), JOB, arguments)
                .stream()
                .map(name -> name.refusal() == null ? name.name() : name.refusal().reason().label())
                .collect(Collectors.joining(" ")))
        .isEqualTo(Objects.toString(names, ""));
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      argument: 1                                      | (ILjava/lang/String;)V                | true
      argument: 0                                      | (ILjava/lang/String;)V                | false
      argument: 0                                      | ([Ljava/lang/String;)V                | true
      name: '{0.uri}'                                  | (La/Request;)V                        | true
      name: '{0}/{1}'                                  | (Ljava/lang/String;)V                 | false
      signature: [String, java.util.Map]               | (Ljava/lang/String;Ljava/util/Map;)V  | true
      signature: [String, Map]                         | (Ljava/lang/String;Ljava/util/HashMap;)V | false
      signature: [String]                              | (Ljava/lang/String;Z)V                | false
      signature: '(Map<String, List<X>>, int...)'      | (Ljava/util/Map;[I)V                  | true
      signature: [Outer.Inner]                         | (La/Outer$Inner;)V                    | true
      signature: '(Ljava/lang/String;J)V'              | (Ljava/lang/String;J)I                | true
      signature: [], name: '{this.path}'               | ()V                                   | true
      """)
  void anOverloadIsPickedByItsTypes(String keys, String descriptor, boolean meant)
      throws InvalidFile {
    assertThat(app(keys).entrypoints().get(0).takes(Signature.typesIn(descriptor)))
        .isEqualTo(meant);
  }

  private static App app(String keys) throws InvalidFile {
    return TestPolicies.read(
            "apps: {/app: {roots: [], entrypoints: [{class: a.B, method: run, " + keys + "}]}}")
        .rules()
        .apps()
        .get(0);
  }
}
