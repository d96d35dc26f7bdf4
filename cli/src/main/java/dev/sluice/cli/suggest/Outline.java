package dev.sluice.cli.suggest;

import dev.sluice.yaml.Yaml;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** Where a value stands in the text of a valid YAML file. */
final class Outline {
  /** The key under which it stands in a map, or null. */
  final @Nullable Outline key;

  final List<Outline> children = new ArrayList<>(0);

  /** For a list or map in brackets, the offset just after the opening one; otherwise -1. */
  final int afterBracket;

  /** An anchor or an alias: to change it here would change it elsewhere too. */
  final boolean shared;

  final int start;
  int end;
  private final String scalar;

  private Outline(Event event, @Nullable Outline key) {
    this.key = key;
    start = offset(event.getStartMark());
    end = offset(event.getEndMark());
    shared = ((NodeEvent) event).getAnchor().isPresent();
    scalar = event instanceof ScalarEvent ? ((ScalarEvent) event).getValue() : "";
    boolean flow = event instanceof CollectionStartEvent && ((CollectionStartEvent) event).isFlow();
    afterBracket = flow ? end : -1;
  }

  static Outline of(String text) {
    // The parser counts code points. With pairs masked, its offsets are those of the string.
    String masked = text.replaceAll("[\\x{10000}-\\x{10FFFF}]", "__");
    Iterator<Event> events = eventsOf(masked);
    return read(events.next(), null, events);
  }

  /** From the first value on. */
  private static Iterator<Event> eventsOf(String text) {
    LoadSettings settings = LoadSettings.builder().setCodePointLimit(Yaml.MAX_BYTES).build();
    Iterator<Event> events = new Parse(settings).parseString(text).iterator();
    events.next();
    events.next();
    return events;
  }

  /** The text of a scalar, read again if masking has altered it. */
  String textIn(String text) {
    String written = text.substring(start, end);
    if (written.codePointCount(0, written.length()) == written.length()) {
      return scalar;
    }
    return ((ScalarEvent) eventsOf(written).next()).getValue();
  }

  boolean isBracketed() {
    return afterBracket >= 0;
  }

  private static Outline read(Event first, @Nullable Outline key, Iterator<Event> events) {
    Outline value = new Outline(first, key);
    if (!(first instanceof CollectionStartEvent)) {
      return value;
    }
    boolean map = first.getEventId() == Event.ID.MappingStart;
    Event next = events.next();
    for (; next instanceof NodeEvent; next = events.next()) {
      Outline child = read(next, null, events);
      child = map ? read(events.next(), child, events) : child;
      value.children.add(child);
      value.end = child.end;
    }
    value.end = value.isBracketed() ? offset(next.getEndMark()) : value.end;
    return value;
  }

  private static int offset(Optional<Mark> mark) {
    return mark.map(Mark::getIndex).orElse(0);
  }
}
