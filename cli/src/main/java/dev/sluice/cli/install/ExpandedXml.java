package dev.sluice.cli.install;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/** A file's tags as Tomcat sees them, with those that its entities bring in from other files. */
final class ExpandedXml extends DefaultHandler2 {
  private final List<Tag> tags = new ArrayList<>();
  private final Path base;
  private @Nullable Tag open;

  private ExpandedXml(Path base) {
    this.base = base;
  }

  static List<Tag> tagsOf(Path file, Path catalinaBase) throws IOException {
    ExpandedXml handler = new ExpandedXml(catalinaBase);
    try {
      SAXParserFactory.newInstance().newSAXParser().parse(file.toFile(), handler);
    } catch (SAXException | ParserConfigurationException | IOException e) {
      throw new IOException("cannot read " + file + " with its entities: " + e.getMessage(), e);
    }
    return handler.tags;
  }

  /** Only ever a file on this host. Tomcat fills in its properties here too. */
  @Override
  public InputSource resolveEntity(
      @Nullable String name, @Nullable String publicId, @Nullable String from, String systemId)
      throws IOException {
    String path =
        systemId
            .replaceFirst("(?i)^file:(//(localhost)?(?=[/$]))?", "")
            .replace("%20", " ")
            .replace("${catalina.base}", base.toString())
            .replace("${catalina.home}", base.toString());
    if (path.matches("(?s)([A-Za-z][\\w+.-]+:|//).*|.*\\$\\{.*")) {
      throw new IOException(systemId + " is not the name of a file here");
    }
    try {
      // With the scheme, a relative name starts from the folder that Tomcat runs in.
      boolean fromBase = from == null || systemId.regionMatches(true, 0, "file:", 0, 5);
      Path file = fromBase ? base.resolve(path) : Paths.get(new URI(from)).resolveSibling(path);
      return new InputSource(file.toUri().toString());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes) {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < attributes.getLength(); i++) {
      values.put(attributes.getQName(i), attributes.getValue(i));
    }
    Tag tag = new Tag(name, values, open);
    if (open != null) {
      open.children.add(tag);
    }
    tags.add(tag);
    open = tag;
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    open = open == null ? null : open.parent;
  }
}
