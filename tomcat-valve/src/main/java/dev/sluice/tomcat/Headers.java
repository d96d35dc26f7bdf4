package dev.sluice.tomcat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.coyote.Request;
import org.apache.tomcat.util.buf.ByteChunk;
import org.apache.tomcat.util.buf.MessageBytes;
import org.apache.tomcat.util.http.MimeHeaders;

/** Reads headers without Tomcat's decoder and its cache of strings, which cost more than a scan. */
public final class Headers {
  private Headers() {}

  public static List<String> of(Request request, String name) {
    MimeHeaders headers = request.getMimeHeaders();
    List<String> values = new ArrayList<>();
    for (int i = headers.findHeader(name, 0); i >= 0; i = headers.findHeader(name, i + 1)) {
      values.add(text(headers.getValue(i)));
    }
    return values;
  }

  public static List<String> names(Request request) {
    MimeHeaders headers = request.getMimeHeaders();
    List<String> names = new ArrayList<>(headers.size());
    for (int i = 0; i < headers.size(); i++) {
      names.add(text(headers.getName(i)));
    }
    return names;
  }

  /** For a request that FORM login replays, Tomcat may know a type that no header states. */
  public static List<String> contentTypes(Request request) {
    List<String> stated = of(request, "Content-Type");
    MessageBytes known = request.contentType();
    boolean isHeader = known == request.getMimeHeaders().getValue("Content-Type");
    if (known != null && !known.isNull() && !isHeader && !stated.contains(text(known))) {
      stated.add(text(known));
    }
    return stated;
  }

  private static String text(MessageBytes value) {
    ByteChunk bytes = value.getByteChunk();
    return value.getType() == MessageBytes.T_BYTES && bytes.getLength() > 0
        ? new String(bytes.getBuffer(), bytes.getStart(), bytes.getLength(), bytes.getCharset())
        : Objects.toString(value.toString(), "");
  }
}
