package dev.sluice.finder;

import static java.util.Collections.singletonList;
import static java.util.Objects.requireNonNull;

import dev.sluice.decision.Reason;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Conventions;
import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.NameTemplate;
import dev.sluice.policy.Permission;
import dev.sluice.text.Causes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The names in a call of an entry point. */
public final class ArgumentNames {
  private ArgumentNames() {}

  /**
   * Calls the getters that the entry point lists, which are the application's code.
   *
   * @param hasFrom whether a name is limited to networks, and so is given even if it is open
   * @param self null for a static method
   */
  public static List<RequestedName> of(
      App app,
      Predicate<String> hasRules,
      Predicate<String> hasFrom,
      Entrypoint entrypoint,
      @Nullable Object self,
      List<@Nullable Object> arguments) {
    Conventions conventions = app.conventions();
    NameDecoder decoder =
        new NameDecoder(
            app,
            conventions.format(),
            entrypoint.strip().isEmpty() ? conventions.format().strip() : entrypoint.strip());
    Predicate<String> isListed =
        value -> hasRules.test(decoder.nameOf(value)) || conventions.open().contains(value);
    Function<Object, List<String>> reader = value -> conventions.dialect().namesOf(value, isListed);
    List<RequestedName> names = new ArrayList<>(1);
    try {
      for (String value : fill(entrypoint.name(), self, arguments, reader)) {
        RequestedName name = decoder.read(value, Permission.READ);
        if (!value.isEmpty()
            && (!isOpen(conventions, name) || hasFrom.test(requireNonNull(name.name())))) {
          names.add(name);
        }
      }
    } catch (RuntimeException | LinkageError e) {
      names.add(
          RequestedName.refused(
              null,
              Reason.INTERNAL_ERROR,
              "the entry point " + entrypoint + " gives no name: " + Causes.describe(e)));
    }
    return names;
  }

  /** Where no URL is judged, {@code open} may list programs. */
  public static boolean isOpenProgram(Conventions conventions, String name) {
    return conventions.opensPrograms()
        && conventions.isOpen(name)
        && Names.flaw(name, FoundIn.PARAMETER) == null;
  }

  private static boolean isOpen(Conventions conventions, RequestedName name) {
    return isOpenProgram(conventions, requireNonNull(name.name()));
  }

  /** Empty if no placeholder has a value. One that holds several gives a name for each. */
  private static List<String> fill(
      NameTemplate template,
      @Nullable Object self,
      List<@Nullable Object> arguments,
      Function<Object, List<String>> reader) {
    List<String> filled = Collections.singletonList(template.literals().get(0));
    boolean named = template.placeholders().isEmpty();
    for (int i = 0; i < template.placeholders().size(); i++) {
      List<String> texts =
          textsOf(valueOf(template.placeholders().get(i), self, arguments), reader);
      named |= texts.stream().anyMatch(text -> !text.isEmpty());
      String literal = template.literals().get(i + 1);
      filled =
          filled.stream()
              .flatMap(start -> texts.stream().map(text -> append(append(start, text), literal)))
              .collect(Collectors.toList());
    }
    boolean alone = String.join("", template.literals()).isEmpty();
    return !named
        ? Collections.emptyList()
        : alone
            ? filled
            : filled.stream()
                .map(name -> name.replaceFirst("(?<=.)/$", ""))
                .collect(Collectors.toList());
  }

  /** A namespace may be empty or a slash, and must not leave two. */
  private static String append(String start, String more) {
    return start.endsWith("/") ? Names.join(start, more) : start + more;
  }

  private static @Nullable Object valueOf(
      NameTemplate.Placeholder placeholder,
      @Nullable Object self,
      List<@Nullable Object> arguments) {
    Object value =
        placeholder.argument() == NameTemplate.Placeholder.THIS
            ? requireNonNull(self, "a static method has no this")
            : arguments.get(placeholder.argument());
    for (String property : placeholder.properties()) {
      value = value == null ? null : Reflect.property(value, property);
    }
    return value;
  }

  private static List<String> textsOf(
      @Nullable Object value, Function<Object, List<String>> reader) {
    Iterable<?> values = Collections.singleton(value);
    if (value instanceof Object[]) {
      values = Arrays.asList((Object[]) value);
    } else if (value instanceof Iterable && !(value instanceof Path)) {
      values = (Iterable<?>) value;
    }
    List<String> texts = new ArrayList<>(1);
    for (Object each : values) {
      texts.addAll(each == null ? singletonList("") : reader.apply(each));
    }
    return texts.isEmpty() ? Collections.singletonList("") : texts;
  }
}
