package dev.sluice.handler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.text.Sha256;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One handler has one name, and two never share one. */
class CatalogTest {
  private final List<Program> added = new ArrayList<>();

  static final class Orders {
    public void edit() {}

    public void edit(String form) {}
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      orders                          | /orders
      //orders//{ id : [0-9]{1,3} }/  | /orders/{id}
      /{file:.+/.+}/x                 | /{file}/x
      /{a:\\}}-{b}                    | /{a}-{b}
      /a:b}                           | /a:b}
      ''                              | /
      """)
  void aVariableKeepsItsNameAndLosesItsExpression(String declared, String route) {
    assertThat(DeclaredRoute.plain(declared)).isEqualTo(route);
  }

  @Test
  void namesDoNotDependOnTheOrderOfDeclaration() throws NoSuchMethodException {
    for (int seed = 0; seed < 20; seed++) {
      List<Handler> handlers =
          new ArrayList<>(
              List.of(
                  new Handler("/b", "a.Orders", "show").foundBy("show").taking(List.of("GET")),
                  new Handler("/a", "a.Orders", "show").foundBy("show").taking(List.of("POST")),
                  new Handler("/a", Orders.class, Orders.class.getMethod("edit"))
                      .foundBy("form")
                      .foundBy("edit"),
                  new Handler("/a", Orders.class, Orders.class.getMethod("edit", String.class))
                      .foundBy("save")
                      .foundBy("edit"),
                  new Handler("/a", "a.Stock", "list").foundBy("one"),
                  new Handler("/a", "b.Stock", "list").foundBy("other")));
      Collections.shuffle(handlers, new Random(seed));

      Catalog catalog = new Catalog("toy", handlers, added::add);

      assertThat(
              Stream.of("show", "form", "save", "one", "other")
                  .map(key -> catalog.find(key).name()))
          .containsExactly(
              "/a/show()",
              "/a/CatalogTest$Orders.edit()",
              "/a/CatalogTest$Orders.edit(String)",
              "/a/Stock-" + Sha256.hex("a.Stock[]").substring(0, 8) + ".list()",
              "/a/Stock-" + Sha256.hex("b.Stock[]").substring(0, 8) + ".list()");
      assertThat(catalog.find("show").httpMethods()).containsExactly("GET", "POST");
      assertThat(catalog.find("show").aliases()).containsExactly("/b/show()");
      assertThat(catalog.find("edit")).isNull();
      assertThat(catalog.programs()).hasSize(5);
    }
  }

  @Test
  void eachPrefixOfItsDispatcherGivesAHandlerFurtherRoutes() {
    Handler handler =
        new Handler("/api/a", "a.Orders", "show").foundBy(1).alsoAt(List.of("/api/b", "/own"));
    handler.alsoBehind("/api", List.of("/api", "/v2"));

    assertThat(new Catalog("toy", List.of(handler), added::add).find(1).aliases())
        .containsExactly("/api/b/show()", "/own/show()", "/v2/a/show()", "/v2/b/show()");
  }

  @Test
  void aHandlerThatIsFoundLateTakesNoOthersName() {
    Catalog catalog =
        new Catalog("toy", List.of(new Handler("/a", "a.Orders", "show").foundBy(1)), added::add);
    Program late = catalog.add(new Handler("/a", "b.Orders", "show").foundBy(2), false);

    assertThat(late.name()).isNotEqualTo("/a/show()").endsWith(".show()");
    assertThat(catalog.add(new Handler("/a", "b.Orders", "show").foundBy(2), false)).isSameAs(late);
    assertThat(added).containsExactly(late);
  }
}
