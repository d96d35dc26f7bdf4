package dev.sluice.finder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ReflectTest {
  static class Base {
    private final String hidden = "kept";

    public String getKind() {
      return hidden;
    }
  }

  static class Account extends Base implements Supplier<String> {
    public final int number = 7;

    public static String make() {
      return "made";
    }

    public String name() {
      return "accessor";
    }

    public String getNAME() {
      return "getter";
    }

    public boolean isLocked() {
      return true;
    }

    public String login() {
      return "ann";
    }

    public void getNothing() {
      throw new AssertionError("no property");
    }

    @Override
    public String get() {
      return null;
    }

    String greet(String name) {
      return "text " + name;
    }

    String greet(Integer id) {
      return "number " + id;
    }

    String greet(String one, String other) {
      return one + other;
    }

    void fail() throws IOException {
      throw new IOException("down");
    }
  }

  private final Account account = new Account();

  @Test
  void aPropertyIsAKeyAGetterAnAccessorOrAPublicField() {
    assertThat(Reflect.property(Map.of("size", "large"), "size")).isEqualTo("large");
    assertThat(Reflect.property(account, "name")).isEqualTo("getter");
    assertThat(Reflect.property(account, "kind")).isEqualTo("kept");
    assertThat(Reflect.property(account, "locked")).isEqualTo(true);
    assertThat(Reflect.property(account, "login")).isEqualTo("ann");
    assertThat(Reflect.property(account, "number")).isEqualTo(7);
    assertThatThrownBy(() -> Reflect.property(account, "nothing"))
        .hasMessageEndingWith("gives no \"nothing\"");
    assertThatThrownBy(() -> Reflect.property(account, "hidden"))
        .hasMessageEndingWith("gives no \"hidden\"");
  }

  @Test
  void aClassThatItsModuleKeepsIsAskedThroughItsInterface() {
    assertThat(Reflect.property(List.of("a"), "size")).isEqualTo(1);
    assertThat(Reflect.call(List.of("a"), "size")).isEqualTo(1);
  }

  @Test
  void aFieldMayBePrivateToASuperclass() {
    assertThat(Reflect.field(account, "hidden")).isEqualTo("kept");
    assertThatThrownBy(() -> Reflect.field(account, "gone"))
        .hasMessageEndingWith("has no field \"gone\"");
  }

  @Test
  void aCallTakesTheOverloadThatFits() {
    assertThat(Reflect.call(account, "greet", "ann")).isEqualTo("text ann");
    assertThat(Reflect.call(account, "greet", 7)).isEqualTo("number 7");
    assertThat(Reflect.call(account, "greet", "a", "b")).isEqualTo("ab");
    assertThat(Reflect.call(Account.class, "make")).isEqualTo("made");
    assertThatThrownBy(() -> Reflect.call(account, "greet", 7, "b"))
        .hasMessageEndingWith("has no method greet");
    assertThatThrownBy(() -> Reflect.call(account, "fail")).hasRootCauseMessage("down");
    assertThat(List.of(Reflect.has(account, "greet"), Reflect.has(account, "wave")))
        .containsExactly(true, false);
  }

  @Test
  void aChainMustNotBreakButTextMayBeMissing() {
    assertThat(Reflect.get(account, "login", "length")).isEqualTo(3);
    assertThatThrownBy(() -> Reflect.get(account, "get", "length")).hasMessage("get");
    assertThat(List.of(Reflect.text(account, "get"), Reflect.text(account, "login")))
        .containsExactly("", "ann");
  }

  @Test
  void itemsComeFromAnArrayOrACollection() {
    assertThat(Reflect.items(new String[] {"a"})).containsExactly("a");
    assertThat(Reflect.items(List.of("b"))).containsExactly("b");
    assertThat(Reflect.items(null)).isEmpty();
  }

  @Test
  void aGeneratedClassGoesByWhatItWasMadeFrom() {
    Object proxy =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Runnable.class},
            (self, method, values) -> null);

    assertThat(Reflect.userClass(proxy.getClass())).isEqualTo(Runnable.class);
    assertThat(Reflect.userClass(Account.class)).isEqualTo(Account.class);
  }

  @Test
  void classesComeBeforeInterfacesAndEachOnce() {
    assertThat(Reflect.lineage(Account.class))
        .containsExactly(Account.class, Base.class, Object.class, Supplier.class);
    assertThat(Reflect.lineage(ArrayList.class)).doesNotHaveDuplicates().contains(Iterable.class);
    assertThat(Reflect.isA(Account.class, Supplier.class.getName())).isTrue();
    assertThat(Reflect.isA(Base.class, Supplier.class.getName())).isFalse();
  }

  @Test
  void eachOverloadHasItsOwnSignature() {
    List<Method> overloads = Reflect.methods(Account.class, "greet");

    assertThat(overloads)
        .map(Reflect::signature)
        .containsExactlyInAnyOrder(
            "greet java.lang.String",
            "greet java.lang.Integer",
            "greet java.lang.String java.lang.String");
    assertThat(Reflect.signature(overloads.get(0))).isSameAs(Reflect.signature(overloads.get(0)));
  }

  @Test
  void aMissingClassIsNull() {
    assertThat(Reflect.load("java.lang.String", null)).isEqualTo(String.class);
    assertThat(Reflect.load("no.Such", null)).isNull();
    assertThat(Reflect.load(null, null)).isNull();
  }
}
