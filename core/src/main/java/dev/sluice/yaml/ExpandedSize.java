package dev.sluice.yaml;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.parser.Parser;

/**
 * Estimates the memory that reading a document takes, without building anything. An alias costs the
 * tree nothing, but whoever reads the tree makes an object for each value that it stands for.
 */
final class ExpandedSize {
  // Measured on policies of many folders, of many people, and of many aliases.
  private static final int BYTES_IN_TREE = 100;
  private static final int BYTES_WHEN_READ = 60;
  private static final int BYTES_PER_CHARACTER = 2;

  private final Map<String, Long> anchors = new HashMap<>();
  private final Deque<Open> open = new ArrayDeque<>();
  private long inTree;
  private long whenRead;
  private long throughAliases;
  private int line = 1;

  private ExpandedSize() {}

  /** A bound that takes no parsing: nearly every value follows one of a few marks. */
  static long atMost(String text) {
    if (text.indexOf('&') >= 0 && text.indexOf('*') >= 0) {
      return Long.MAX_VALUE;
    }
    long marks = text.chars().filter(c -> ",:[{\n".indexOf(c) >= 0).count();
    return marks * (BYTES_IN_TREE + BYTES_WHEN_READ) + (long) text.length() * BYTES_PER_CHARACTER;
  }

  /** Stops once the size is far beyond the whole heap. */
  static ExpandedSize of(Parser parser) {
    ExpandedSize size = new ExpandedSize();
    while (parser.hasNext()
        && size.bytes() / 2 <= Heap.max()
        && size.open.size() <= 2 * Yaml.MAX_DEPTH) {
      size.add(parser.next());
    }
    return size;
  }

  long bytes() {
    return inTree + whenRead;
  }

  /** Where the count ended. */
  int line() {
    return line;
  }

  boolean isMostlyAliases() {
    return throughAliases > bytes() / 2;
  }

  private void add(Event event) {
    if (event instanceof CollectionEndEvent) {
      Open ended = open.pop();
      name(ended.start, ended.before);
    } else if (event instanceof NodeEvent) {
      line = Yaml.lineOf(event);
      addValue((NodeEvent) event, !open.isEmpty() && open.element().takesKey());
    }
  }

  private void addValue(NodeEvent event, boolean isKey) {
    long before = whenRead;
    if (!isKey) {
      inTree += BYTES_IN_TREE;
      whenRead += BYTES_WHEN_READ;
    }
    if (event instanceof AliasEvent) {
      long expanded = anchors.getOrDefault(((AliasEvent) event).getAlias().getValue(), 0L);
      whenRead += expanded;
      throughAliases += expanded;
    } else if (event instanceof ScalarEvent) {
      whenRead += (long) BYTES_PER_CHARACTER * ((ScalarEvent) event).getValue().length();
      name(event, before);
    } else {
      open.push(new Open(event, before));
    }
  }

  private void name(NodeEvent event, long before) {
    event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), whenRead - before));
  }

  /** A list or map whose end is yet to come. */
  private static final class Open {
    final NodeEvent start;
    final long before;
    private long children;

    Open(NodeEvent start, long before) {
      this.start = start;
      this.before = before;
    }

    /** Counts a child, and says whether that is a key. */
    boolean takesKey() {
      return children++ % 2 == 0 && start.getEventId() == Event.ID.MappingStart;
    }
  }
}
