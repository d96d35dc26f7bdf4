package dev.sluice.request;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's own StAX parser, which here reads no DTD and no outside entity. Left alone it keeps
 * each tag or comment whole, and every name that it has met, so both are given a limit, and are
 * charged to the request.
 */
final class BoundedXmlReader {
  private static final String JAXP = "http://www.oracle.com/xml/jaxp/properties/";
  private static final String JDK_FACTORY = "com.sun.xml.internal.stream.XMLInputFactoryImpl";
  private static final int CDATA_CHUNK = 16 * 1024;

  final XMLStreamReader parser;
  private final Meter text;
  private final XmlFootprint footprint;
  private final Set<String> names = new HashSet<>();
  private int nameChars;
  private int depth;

  BoundedXmlReader(Reader source, Loan memory) throws XMLStreamException, UnreadableRequest {
    footprint = new XmlFootprint(memory);
    text = new Meter(source, footprint);
    try {
      parser = newFactory().createXMLStreamReader(text);
    } catch (XMLStreamException e) {
      text.requireMemory();
      throw e;
    }
  }

  /** How many elements are open. */
  int depth() {
    return depth;
  }

  /** False at the end of the document. */
  boolean next() throws XMLStreamException, IOException, UnreadableRequest {
    int event = nextEvent();
    if (event == XMLStreamConstants.START_ELEMENT) {
      if (++depth > Limits.DOCUMENT_DEPTH) {
        throw UnreadableRequest.pastLimit("XML", Limits.DOCUMENT_DEPTH, "levels");
      }
      countNames();
      footprint.element(parser, depth);
    } else if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
    } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
      count(parser.getPITarget());
    }
    return event != XMLStreamConstants.END_DOCUMENT;
  }

  private int nextEvent() throws XMLStreamException, IOException, UnreadableRequest {
    text.sinceEvent = 0;
    text.assignments = 0;
    try {
      return parser.next();
    } catch (XMLStreamException | RuntimeException e) {
      text.requireMemory();
      if (text.sinceEvent > Limits.XML_TOKEN_CHARS) {
        throw UnreadableRequest.pastLimit(
            "an XML tag or comment", Limits.XML_TOKEN_CHARS, "characters");
      }
      if (text.failure != null) {
        throw text.failure;
      }
      // For some mistakes in a DTD the JDK lacks a message, and fails over that.
      throw e instanceof XMLStreamException ? (XMLStreamException) e : new XMLStreamException(e);
    }
  }

  private void countNames() throws UnreadableRequest {
    count(parser.getPrefix() + parser.getLocalName());
    for (int i = 0; i < parser.getAttributeCount(); i++) {
      count(parser.getAttributePrefix(i) + parser.getAttributeLocalName(i));
    }
    for (int i = 0; i < parser.getNamespaceCount(); i++) {
      count(parser.getNamespacePrefix(i) + parser.getNamespaceURI(i));
    }
  }

  private void count(String name) throws UnreadableRequest {
    if (names.add(name)) {
      nameChars += name.length();
      footprint.newName(name);
    }
    if (nameChars > Limits.XML_NAME_CHARS) {
      throw UnreadableRequest.pastLimit(
          "the list of different names in XML", Limits.XML_NAME_CHARS, "characters");
    }
  }

  private static XMLInputFactory newFactory() {
    XMLInputFactory factory = jdkFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Many applications do not mind a prefix that was never declared.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty("http://java.sun.com/xml/stream/properties/report-cdata-event", true);
    setIfKnown(factory, "jdk.xml.cdataChunkSize", CDATA_CHUNK);
    // These limits differ between JDKs, and the last two count even &amp;. Ours apply instead.
    for (String limit :
        Arrays.asList(
            "maxElementDepth",
            "elementAttributeLimit",
            "totalEntitySizeLimit",
            "maxGeneralEntitySizeLimit")) {
      setIfKnown(factory, JAXP + limit, 0);
    }
    return factory;
  }

  /** The usual way would find the application's parser, through the thread's class loader. */
  private static XMLInputFactory jdkFactory() {
    try {
      return (XMLInputFactory) XMLInputFactory.class.getMethod("newDefaultFactory").invoke(null);
    } catch (ReflectiveOperationException java8) {
      try {
        return Class.forName(JDK_FACTORY, true, null)
            .asSubclass(XMLInputFactory.class)
            .getConstructor()
            .newInstance();
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("this Java has no XML parser that Sluice knows", e);
      }
    }
  }

  private static void setIfKnown(XMLInputFactory factory, String property, int value) {
    try {
      factory.setProperty(property, String.valueOf(value));
    } catch (IllegalArgumentException expected) {
      // An older JDK.
    }
  }

  /** Stops the parser when one event takes too much, and tells a failing spool from bad XML. */
  private static final class Meter extends FilterReader {
    long sinceEvent;
    @Nullable IOException failure;

    long assignments;
    private final XmlFootprint footprint;
    private boolean afterEquals;
    private @Nullable UnreadableRequest lackOfMemory;

    Meter(Reader source, XmlFootprint footprint) {
      super(source);
      this.footprint = footprint;
    }

    void requireMemory() throws UnreadableRequest {
      if (lackOfMemory != null) {
        throw lackOfMemory;
      }
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      try {
        int count = super.read(into, offset, length);
        sinceEvent += Math.max(0, count);
        if (sinceEvent > Limits.XML_TOKEN_CHARS) {
          throw new IOException("past the limit");
        }
        countAssignments(into, offset, offset + count);
        footprint.reading(sinceEvent, assignments);
        return count;
      } catch (UnreadableRequest e) {
        lackOfMemory = e;
        throw new IOException(e);
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }

    /** Every attribute has an equals sign and then a quote, perhaps with blanks between. */
    private void countAssignments(char[] text, int from, int to) {
      for (int i = from; i < to; i++) {
        char c = text[i];
        assignments += afterEquals && (c == '"' || c == '\'') ? 1 : 0;
        afterEquals = c == '=' || (afterEquals && (c <= ' ' || c == '\u0085' || c == '\u2028'));
      }
    }
  }
}
