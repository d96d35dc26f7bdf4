package dev.sluice.request;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;

/** Finds the text of elements, and the values of attributes, by their local names in any case. */
final class XmlFormat implements DocumentFormat {
  private static final String ATTRIBUTE = "@";

  /** A bare one, as in HTML, declares nothing. */
  private static final Pattern BARE_DOCTYPE = Pattern.compile("<!DOCTYPE\\s+[\\w:.-]+\\s*>");

  private final List<String> names;
  private final int firstKey;

  XmlFormat(List<String> names, int firstKey) {
    this.names = names.stream().map(KeyMatcher::fold).collect(Collectors.toList());
    this.firstKey = firstKey;
  }

  @Override
  public String label() {
    return "XML";
  }

  @Override
  public boolean isNamedBy(String contentType) {
    // Office files are "openxmlformats", and are archives.
    return HeaderText.contains(contentType, "/xml") || HeaderText.contains(contentType, "+xml");
  }

  @Override
  public boolean mayStartWith(int character) {
    return character == '<';
  }

  @Override
  public boolean scan(Reader text, FieldSink sink, Loan memory)
      throws IOException, UnreadableRequest {
    try {
      BoundedXmlReader xml = new BoundedXmlReader(text, memory);
      Deque<ElementText> open = new ArrayDeque<>();
      while (xml.next()) {
        take(xml, open, sink);
      }
      return true;
    } catch (XMLStreamException e) {
      return false;
    }
  }

  /**
   * XML parsers stop at a mistake, so a wrong charset shows them nothing that it did not show us.
   */
  @Override
  public boolean mayHideValue(Reader text, boolean validOtherwise) throws IOException {
    List<String> words = new ArrayList<>(Collections.singleton("<!entity"));
    names.forEach(name -> words.add(name.replace(ATTRIBUTE, "")));
    return !validOtherwise && TextSearch.finds(text, words, "");
  }

  private void take(BoundedXmlReader xml, Deque<ElementText> open, FieldSink sink)
      throws UnreadableRequest {
    int event = xml.parser.getEventType();
    if (event == XMLStreamConstants.DTD && !BARE_DOCTYPE.matcher(xml.parser.getText()).matches()) {
      throw UnreadableRequest.because("the XML has a DTD, which can change what it says");
    }
    boolean plain = event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.SPACE;
    for (ElementText element : open) {
      if (!plain) {
        element.endPiece(sink);
      }
      if (plain || event == XMLStreamConstants.CDATA) {
        element.append(xml.parser.getText());
      }
      if (!plain) {
        element.endPiece(sink);
      }
    }
    if (event == XMLStreamConstants.START_ELEMENT) {
      startElement(xml, open, sink);
    } else if (!open.isEmpty() && open.getFirst().depth > xml.depth()) {
      open.pop().end(sink);
    }
  }

  private void startElement(BoundedXmlReader xml, Deque<ElementText> open, FieldSink sink)
      throws UnreadableRequest {
    int element = names.indexOf(local(xml.parser.getLocalName()));
    if (element >= 0) {
      if (open.size() == Limits.NESTING) {
        throw UnreadableRequest.pastLimit(
            "an element that names a program", Limits.NESTING, "levels of nesting");
      }
      open.push(new ElementText(firstKey + element, xml.depth()));
    }
    for (int i = 0; i < xml.parser.getAttributeCount(); i++) {
      if ("xmlns".equals(xml.parser.getAttributePrefix(i))) {
        continue;
      }
      String name = local(xml.parser.getAttributeLocalName(i));
      int attribute = names.indexOf(ATTRIBUTE + name);
      if (attribute >= 0) {
        sink.field(firstKey + attribute, Limits.cut(xml.parser.getAttributeValue(i)));
      } else if (!open.isEmpty() && (name.equals("href") || name.equals("ref"))) {
        // As SOAP encoding, XOP and XInclude do it.
        throw UnreadableRequest.because("an element that names a program refers to text elsewhere");
      }
    }
  }

  private static String local(String name) {
    return KeyMatcher.fold(name.substring(name.lastIndexOf(':') + 1));
  }
}
