package dev.sluice.handler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.policy.TestPolicies;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the rules must say for a sub-resource to run. */
class JaxRsTest {
  private final Catalog catalog =
      new Catalog("toy", JaxRs.declared("/api", List.of(Root.class)), program -> {});

  @Path("/")
  public static class Root {
    @Path("admin/notes")
    public Notes all() {
      return new Notes();
    }

    @Path("my/notes")
    public Notes mine() {
      return new Notes();
    }

    @Path("papers")
    public Paper paper() {
      return new Secret();
    }
  }

  public static class Notes {
    @GET
    public void read() {}
  }

  public static class Stray {
    @GET
    public void read() {}
  }

  public interface Paper {
    @GET
    void read();
  }

  public static class Secret implements Paper {
    @Override
    public void read() {}
  }

  @ParameterizedTest(name = "{0}.{1} under {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Root   | paper | /api/papers/read(): GRANT                    | true
          Root   | paper | /api/papers/paper(): GRANT                   | true
          Root   | paper | /api: GRANT, /api/papers: SHUT               | false
          Root   | paper | /api: GRANT, /api/papers/paper(): SHUT       | false
          Root   | paper | /api: GRANT, /api/papers/paper(): OFFICE     | false
          Root   | paper | /api: SHUT, /api/papers/read(): GRANT        | true
          Root   | all   | /api/admin/notes/read(): GRANT               | false
          Root   | all   | /api/admin/notes/all(): GRANT                | true
          Root   | mine  | /api: GRANT, /api/my: SHUT                   | false
          Secret | read  | /api/papers: GRANT                           | true
          Secret | read  | /api/papers/read(): GRANT                    | false
          Secret | read  | /api/papers: GRANT, /api/papers/read(): SHUT | false
          """)
  void mayRun(String owner, String method, String folders, boolean permitted)
      throws ReflectiveOperationException {
    Class<?> type = Class.forName(getClass().getName() + "$" + owner);
    String rules =
        folders
            .replace("GRANT", "{read: {grant: [PUBLIC]}}")
            .replace("SHUT", "{read: {only: []}}")
            .replace("OFFICE", "{from: [10.0.0.0/8]}");
    Judge judge =
        new Rulebook(
                TestPolicies.read("apps: {/app: {profile: handlers}}\nfolders: {" + rules + "}")
                    .rules())
            .judge("/app");

    Resolution resolution = JaxRs.resolve(catalog, "/api", type, type.getMethod(method), null);

    assertThat(resolution.names()).isNotEmpty();
    assertThat(
            resolution.names().stream()
                .allMatch(
                    name -> name.verdict(judge, Identity.of("ann").at("192.0.2.1")).permits()))
        .isEqualTo(permitted);
  }

  @ParameterizedTest
  @CsvSource({"/api/my/notes/mine(), /api/my/notes/", "/api/papers/read(), /api/", ", /api/"})
  void anUndeclaredMethodIsNamedBesideTheLocatorThatLedToIt(String earlier, String folder)
      throws NoSuchMethodException {
    Resolution resolution =
        JaxRs.resolve(catalog, "/api", Stray.class, Stray.class.getMethod("read"), earlier);

    assertThat(resolution.names())
        .singleElement()
        .satisfies(name -> assertThat(name.name()).startsWith(folder + "JaxRsTest$Stray-"));
  }

  @Test
  void aLambdaCannotBeNamed() throws NoSuchMethodException {
    Paper lambda = () -> {};

    assertThat(
            JaxRs.resolve(catalog, "/api", lambda.getClass(), Paper.class.getMethod("read"), null)
                .isUnknown())
        .isTrue();
  }

  @Test
  void aSecondLocatorIsListedAndIsAnotherRouteToWhatItReturns() {
    assertThat(catalog.programs())
        .filteredOn(Program::isLocator)
        .extracting(Program::name)
        .containsExactly("/api/admin/notes/all()", "/api/my/notes/mine()", "/api/papers/paper()");
    assertThat(catalog.find("/api", Notes.class.getName(), "read").aliases())
        .containsExactly("/api/my/notes/read()");
  }
}
