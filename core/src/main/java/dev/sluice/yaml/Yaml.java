package dev.sluice.yaml;

import dev.sluice.text.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** One YAML document as a tree of {@link Node}s. */
public final class Yaml {
  /** The largest file read. A policy of 100,000 folders takes about a tenth of this. */
  public static final int MAX_BYTES = 128 << 20;

  static final int MAX_DEPTH = 32;

  private final Problems problems;
  private final Parser parser;
  private final Map<String, Node> anchors = new HashMap<>();
  private boolean endMarked;

  private Yaml(String text, Problems problems) {
    this.problems = problems;
    this.parser = parserOf(text);
  }

  /** The top value, and whether the file closes with YAML's end marker, a line of three dots. */
  public static final class Document {
    private final Node top;
    private final boolean endMarked;

    private Document(Node top, boolean endMarked) {
      this.top = top;
      this.endMarked = endMarked;
    }

    public Node top() {
      return top;
    }

    public boolean endMarked() {
      return endMarked;
    }
  }

  /** Reads a file's bytes, unless it is too large to be one that a person or Sluice wrote. */
  public static byte[] bytesOf(Path file) throws IOException {
    if (Files.size(file) > MAX_BYTES) {
      throw new IOException(file + " is larger than " + (MAX_BYTES >> 20) + " MB");
    }
    if (Files.size(file) > Heap.largestFile()) {
      throw new IOException(file + " is too large to read, as " + Heap.advice());
    }
    return Files.readAllBytes(file);
  }

  public static String decode(byte[] bytes, Problems problems) throws InvalidFile {
    try {
      return TextFile.decode(bytes);
    } catch (TextFile.Undecodable e) {
      throw problems.fatal(e.line(), String.valueOf(e.getMessage()));
    }
  }

  public static Document parse(String text, Problems problems) throws InvalidFile {
    // A command has the heap to itself, so it is stopped only from what cannot possibly work.
    LongPredicate possible = bytes -> bytes / 3 < Heap.max() / 2;
    require(possible, possible, 1, text, problems);
    try {
      Yaml yaml = new Yaml(text, problems);
      Node top = yaml.document();
      return new Document(top, yaml.endMarked);
    } catch (YamlEngineException e) {
      throw SyntaxErrors.explain(e, text, problems);
    }
  }

  /** For a server, before {@link #parse}: refuses text that would leave its requests no room. */
  public static void requireRoom(String text, Problems problems) throws InvalidFile {
    require(Heap::plainlyFits, Heap::fits, 1, text, problems);
  }

  /** For a command that weighs each rule, and so holds what aliases stand for twice over. */
  public static void requireRoomToReview(Path file) throws IOException, InvalidFile {
    Problems problems = new Problems(file.toString());
    String text = decode(bytesOf(file), problems);
    require(bytes -> bytes != Long.MAX_VALUE, bytes -> bytes < Heap.max(), 2, text, problems);
  }

  private static void require(
      LongPredicate plainlyFits, LongPredicate fits, int copies, String text, Problems problems)
      throws InvalidFile {
    if (plainlyFits.test(ExpandedSize.atMost(text))) {
      return;
    }
    try {
      ExpandedSize size = ExpandedSize.of(parserOf(text));
      long bytes = size.bytes() * (size.isMostlyAliases() ? copies : 1);
      if (!fits.test(bytes)) {
        String cause =
            size.isMostlyAliases() ? ", since each alias is a copy (name a group instead)," : ",";
        throw problems.fatal(
            size.line(),
            "up to here the file would take about "
                + (bytes >> 20)
                + " MB"
                + cause
                + " and "
                + Heap.advice());
      }
    } catch (YamlEngineException e) {
      throw SyntaxErrors.explain(e, text, problems);
    }
  }

  private static Parser parserOf(String text) {
    LoadSettings settings = LoadSettings.builder().setCodePointLimit(MAX_BYTES).build();
    return new ParserImpl(settings, new StreamReader(settings, new WholePairs(text)));
  }

  private Node document() throws InvalidFile {
    parser.next();
    if (parser.next().getEventId() == Event.ID.StreamEnd) {
      throw problems.fatal(1, "the file is empty");
    }
    Node top = value("", lineOf(parser.peekEvent()), 0);
    endMarked = ((DocumentEndEvent) parser.next()).isExplicit();
    Event after = parser.next();
    if (after.getEventId() != Event.ID.StreamEnd) {
      problems.add(lineOf(after), "a second document starts here; remove the --- or ... before it");
    }
    return top;
  }

  private Node value(String key, int line, int depth) throws InvalidFile {
    if (depth > MAX_DEPTH) {
      throw problems.fatal(line, "values are nested more than " + MAX_DEPTH + " deep");
    }
    NodeEvent event = (NodeEvent) parser.next();
    if (event instanceof AliasEvent) {
      return alias(((AliasEvent) event).getAlias().getValue(), key, line);
    }
    Node node;
    if (event instanceof ScalarEvent) {
      node = new Node(problems, line, key, scalar((ScalarEvent) event), null, null);
      node.quoted = !((ScalarEvent) event).isPlain();
    } else if (event.getEventId() == Event.ID.SequenceStart) {
      node = new Node(problems, line, key, null, items(key, depth), null);
    } else {
      node = new Node(problems, line, key, null, null, members(depth));
    }
    event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
    return node;
  }

  private @Nullable String scalar(ScalarEvent event) {
    if (event.getTag().isPresent() && !event.getTag().get().endsWith(":str")) {
      problems.add(lineOf(event), "YAML takes a leading ! for a tag; put quotes round the value");
    }
    return event.isPlain() && event.getValue().isEmpty() ? null : event.getValue();
  }

  private Node alias(String anchor, String key, int line) throws InvalidFile {
    Node named = anchors.get(anchor);
    if (named == null) {
      throw problems.fatal(line, "no anchor &" + anchor + "; put quotes round text with a *");
    }
    Node copy = new Node(problems, line, key, named.scalar, named.items, named.members);
    copy.quoted = named.quoted;
    return copy;
  }

  private List<Node> items(String key, int depth) throws InvalidFile {
    List<Node> items = new ArrayList<>(2);
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      items.add(value(key, lineOf(parser.peekEvent()), depth + 1));
    }
    parser.next();
    return items;
  }

  private List<Node> members(int depth) throws InvalidFile {
    Map<String, Node> members = new LinkedHashMap<>(4);
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      int line = lineOf(parser.peekEvent());
      String key = value("", line, depth + 1).scalar;
      Node member = value(key == null ? "" : key, line, depth + 1);
      Node earlier = key == null ? null : members.putIfAbsent(key, member);
      if (key == null) {
        problems.add(line, "a key must be plain text; put quotes round it");
      } else if (earlier != null) {
        member.complain("\"" + key + "\" is already on line " + earlier.line() + "; merge the two");
      }
    }
    parser.next();
    return new ArrayList<>(members.values());
  }

  static int lineOf(Event event) {
    return event.getStartMark().map(Mark::getLine).orElse(0) + 1;
  }

  /** Never ends a read inside a surrogate pair, which overruns the YAML library's buffer. */
  private static final class WholePairs extends StringReader {
    WholePairs(String text) {
      super(text);
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      if (count > 1 && Character.isHighSurrogate(into[offset + count - 1])) {
        return count + (int) skip(-1);
      }
      return count;
    }
  }
}
