package dev.sluice.finder;

import dev.sluice.name.UrlPattern;
import dev.sluice.policy.App;
import dev.sluice.policy.Conventions;
import dev.sluice.policy.NameFormat;
import dev.sluice.policy.RequestField;
import dev.sluice.policy.SourceRule;
import dev.sluice.request.RequestScanner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** An app's sources of names, ready for requests. Immutable, and safe for many threads. */
public final class NameFinder {
  final Conventions conventions;
  final List<NameSource> sources = new ArrayList<>();
  final List<String> headers;
  final int firstHeader;
  final FieldIndex index;

  private final RequestScanner scanner;

  public NameFinder(App app) {

    conventions = app.conventions();
    index = new FieldIndex(conventions.forbidden(), fieldsOf(app));
    scanner = new RequestScanner(index.scanKeys(), conventions.charset(), app.maxBody());
    headers = index.keysOf(RequestField.Kind.HEADER);
    firstHeader = index.firstHeader();
    if (!conventions.forbidden().isEmpty() || !conventions.opaque().isEmpty()) {
      sources.add(new RefusedKeySource(conventions, index));
    }
    if (conventions.path() != null) {
      sources.add(new PathSource(app));
    }
    for (SourceRule rule : conventions.sources()) {
      NameSource source = sourceFor(app, rule);
      sources.add(rule.isConditional() ? new ConditionalSource(source, rule, index) : source);
    }
  }

  public RequestScanner scanner() {
    return scanner;
  }

  /**
   * The name that someone means by typing this: a name as it stands, or else a value as one of the
   * app's sources would read it.
   */
  public static String nameOf(App app, String typed) {
    Conventions conventions = app.conventions();
    String asName = conventions.dialect().canonical(typed);
    List<NameFormat> formats = new ArrayList<>(Collections.singleton(conventions.format()));
    conventions.sources().forEach(source -> formats.add(source.format()));
    for (NameFormat format : formats) {
      String name = new NameDecoder(app, format).nameOf(typed);
      if (name.startsWith("/")
          && (!typed.startsWith("/") || format.strip().stream().anyMatch(typed::startsWith))) {
        return name;
      }
    }
    return asName;
  }

  private NameSource sourceFor(App app, SourceRule rule) {
    NameDecoder decoder = new NameDecoder(app, rule.format());
    UrlPattern pattern = rule.path();
    if (pattern != null) {
      return new PatternSource(pattern, decoder, rule.permission());
    }
    return rule.joins()
        ? new JoinSource(rule, decoder, index)
        : new FieldSource(rule, decoder, index, conventions.dialect());
  }

  private static List<RequestField> fieldsOf(App app) {
    List<RequestField> fields = new ArrayList<>();
    for (SourceRule rule : app.conventions().sources()) {
      fields.addAll(rule.fields());
      Stream.of(rule.when(), rule.unless())
          .filter(Objects::nonNull)
          .forEach(condition -> fields.add(condition.field()));
    }
    app.conventions().opaque().forEach(key -> fields.add(FieldIndex.parameter(key)));
    app.conventions().dialect().parameters().forEach(key -> fields.add(FieldIndex.parameter(key)));
    return fields;
  }
}
