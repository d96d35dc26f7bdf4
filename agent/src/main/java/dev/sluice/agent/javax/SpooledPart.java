package dev.sluice.agent.javax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.request.BodyPart;
import dev.sluice.request.Spool;
import dev.sluice.request.UnreadableRequest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.servlet.MultipartConfigElement;
import javax.servlet.ServletContext;
import javax.servlet.ServletRequest;
import javax.servlet.http.Part;
import org.jspecify.annotations.Nullable;

/** A part of a spooled body. */
final class SpooledPart implements Part {
  private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([\\w.:-]+)");

  private final BodyPart part;
  private final Path location;

  private SpooledPart(BodyPart part, Path location) {
    this.part = part;
    this.location = location;
  }

  /** Holds the parts to the sizes that the servlet's configuration allows. */
  static List<Part> listAll(
      ServletRequest request, Spool spool, @Nullable MultipartConfigElement config, int most)
      throws IOException, UnreadableRequest {
    Object temporary = request.getServletContext().getAttribute(ServletContext.TEMPDIR);
    Path location = Paths.get(Objects.toString(temporary, System.getProperty("java.io.tmpdir")));
    if (config != null) {
      location = location.resolve(config.getLocation());
      requireWithin(spool.size(), config.getMaxRequestSize());
    }
    List<Part> parts = new ArrayList<>();
    for (BodyPart part : BodyPart.listAll(spool, request.getContentType(), UTF_8, most)) {
      requireWithin(part.size(), config == null ? -1 : config.getMaxFileSize());
      if (part.name() != null) {
        parts.add(new SpooledPart(part, location));
      }
    }
    return parts;
  }

  private static void requireWithin(long size, long limit) {
    if (limit > 0 && size > limit) {
      throw new IllegalStateException(
          "the upload passes the servlet's limit of " + limit + " bytes");
    }
  }

  String text(Charset fallback, int mostBytes) throws IOException, UnreadableRequest {
    requireWithin(part.size(), mostBytes);
    Matcher declared = CHARSET.matcher(Objects.toString(getContentType(), ""));
    return part.text(declared.find() ? Charset.forName(declared.group(1)) : fallback);
  }

  @Override
  public InputStream getInputStream() {
    return part.open();
  }

  @Override
  public @Nullable String getContentType() {
    return part.header("Content-Type");
  }

  @Override
  public String getName() {
    return requireNonNull(part.name());
  }

  @Override
  public @Nullable String getSubmittedFileName() {
    return part.filename();
  }

  @Override
  public long getSize() {
    return part.size();
  }

  @Override
  public void write(String fileName) throws IOException {
    Files.copy(part.open(), location.resolve(fileName), StandardCopyOption.REPLACE_EXISTING);
  }

  @Override
  public void delete() {
    // It has no file of its own, and the spool goes with the request.
  }

  @Override
  public @Nullable String getHeader(String name) {
    return part.header(name);
  }

  @Override
  public Collection<String> getHeaders(String name) {
    return part.headers().getOrDefault(name, Collections.emptyList());
  }

  @Override
  public Collection<String> getHeaderNames() {
    return part.headers().keySet();
  }
}
