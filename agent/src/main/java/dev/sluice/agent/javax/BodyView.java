package dev.sluice.agent.javax;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.agent.container.Adapter;
import dev.sluice.name.Fold;
import dev.sluice.request.FormField;
import dev.sluice.request.Spool;
import dev.sluice.request.UnreadableRequest;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javax.servlet.MultipartConfigElement;
import javax.servlet.ServletException;
import javax.servlet.ServletInputStream;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.Part;
import org.jspecify.annotations.Nullable;

/**
 * A spooled body, read once as a stream, as text, as parameters or as parts, as a container's is.
 */
final class BodyView {
  private static final int MOST_FORM_BYTES = 2 << 20;
  private static final int MOST_FIELDS = 10_000;

  private final HttpServletRequest request;
  private final Adapter adapter;
  private final Spool spool;
  private final ReplayStream stream;
  private final Consumer<UnreadableRequest> refusal;
  private @Nullable UnreadableRequest noMemory;
  private @Nullable String encoding;
  private @Nullable BufferedReader reader;
  private boolean streaming;
  private @Nullable Map<String, List<String>> fields;
  private @Nullable List<Part> parts;

  /**
   * @param refusal is told if the node has no memory for what the application asks for
   */
  BodyView(
      HttpServletRequest request,
      Adapter adapter,
      Spool spool,
      ServletInputStream unread,
      Consumer<UnreadableRequest> refusal) {
    this.refusal = refusal;
    this.adapter = adapter;
    this.request = request;
    this.spool = spool;
    this.stream = new ReplayStream(request, spool, unread);
    this.encoding = request.getCharacterEncoding();
  }

  boolean isEmpty() {
    return spool.size() == 0;
  }

  boolean isMultipart() {
    return hasType("multipart/form-data");
  }

  void dispatchReturned() {
    stream.dispatchReturned();
  }

  void discardUnread() {
    stream.skipSpool();
    fields = fields == null ? new LinkedHashMap<>() : fields;
    noMemory = null;
  }

  @Nullable String encoding() {
    return encoding;
  }

  void setEncoding(String name) throws UnsupportedEncodingException {
    if (reader == null && !streaming) {
      if (!Charset.isSupported(name)) {
        throw new UnsupportedEncodingException(name);
      }
      encoding = name;
    }
  }

  ServletInputStream stream() {
    if (reader != null) {
      throw new IllegalStateException("getReader() has been called");
    }
    streaming = true;
    return stream;
  }

  BufferedReader reader() throws UnsupportedEncodingException {
    if (streaming) {
      throw new IllegalStateException("getInputStream() has been called");
    }
    if (reader == null) {
      reader =
          new BufferedReader(
              new InputStreamReader(stream, encoding == null ? "ISO-8859-1" : encoding));
    }
    return reader;
  }

  Map<String, List<String>> fields() {
    if (noMemory != null) {
      // An application that asks again must not take some of the fields for all.
      throw cannotParse(noMemory);
    }
    if (fields == null) {
      fields = new LinkedHashMap<>();
      try {
        if (!streaming && reader == null && !isEmpty()) {
          parseFields(fields);
        }
      } catch (UnreadableRequest e) {
        refuseIfNoMemory(e);
        throw cannotParse(e);
      } catch (IOException | ServletException e) {
        throw cannotParse(e);
      }
    }
    return fields;
  }

  List<Part> parts() throws IOException, ServletException {
    try {
      return takeParts();
    } catch (UnreadableRequest e) {
      refuseIfNoMemory(e);
      throw new ServletException(e.getMessage(), e);
    }
  }

  /** The body's own faults are left to the application, as a container leaves them. */
  private void refuseIfNoMemory(UnreadableRequest cause) {
    if (cause.isForLackOfMemory() && noMemory == null) {
      noMemory = cause;
      refusal.accept(cause);
    }
  }

  private static IllegalStateException cannotParse(Exception cause) {
    return new IllegalStateException("the form cannot be parsed: " + cause.getMessage(), cause);
  }

  private List<Part> takeParts() throws IOException, ServletException, UnreadableRequest {
    List<Part> all = listParts();
    stream.skipSpool();
    return all;
  }

  private List<Part> listParts() throws IOException, ServletException, UnreadableRequest {
    if (parts == null) {
      if (!isMultipart()) {
        throw new ServletException("the request is not multipart/form-data");
      }
      parts = SpooledPart.listAll(request, spool, multipartConfig(), MOST_FIELDS);
    }
    return parts;
  }

  private void parseFields(Map<String, List<String>> into)
      throws IOException, ServletException, UnreadableRequest {
    Charset charset = adapter.formCharset(request.getCharacterEncoding(), encoding);
    // Where it cannot be told whether the servlet takes parts, it may read the body either way.
    boolean mayTakeParts = adapter.multipartAttribute() == null;
    if (hasType("application/x-www-form-urlencoded") && adapter.parsesForm(request.getMethod())) {
      for (FormField field : FormField.listAll(spool, charset, MOST_FORM_BYTES, MOST_FIELDS)) {
        into.computeIfAbsent(field.name(), key -> new ArrayList<>()).add(field.value());
      }
      stream.skipSpool();
    } else if (isMultipart() && (mayTakeParts || multipartConfig() != null)) {
      List<Part> all = mayTakeParts ? listParts() : takeParts();
      Charset ofParts = adapter.heedsCharsetPart() ? charsetNamedIn(all, charset) : charset;
      for (Part part : all) {
        if (part.getSubmittedFileName() == null) {
          String value = ((SpooledPart) part).text(ofParts, MOST_FORM_BYTES);
          into.computeIfAbsent(part.getName(), key -> new ArrayList<>()).add(value);
        }
      }
    }
  }

  private static Charset charsetNamedIn(List<Part> parts, Charset fallback)
      throws IOException, UnreadableRequest {
    for (Part part : parts) {
      if (part.getName().equals("_charset_")) {
        return Charset.forName(((SpooledPart) part).text(UTF_8, MOST_FORM_BYTES));
      }
    }
    return fallback;
  }

  private @Nullable MultipartConfigElement multipartConfig() {
    String attribute = adapter.multipartAttribute();
    return attribute == null ? null : (MultipartConfigElement) request.getAttribute(attribute);
  }

  private boolean hasType(String type) {
    return Fold.matchesAt(Objects.toString(request.getContentType(), ""), 0, type);
  }
}
