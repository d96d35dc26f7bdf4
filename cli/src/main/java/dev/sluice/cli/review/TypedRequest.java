package dev.sluice.cli.review;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Collections.singletonList;
import static java.util.Objects.requireNonNull;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.finder.RequestHead;
import dev.sluice.name.Names;
import dev.sluice.request.BodyHeaders;
import dev.sluice.request.ContainerBody;
import dev.sluice.request.FieldSink;
import dev.sluice.request.RequestScanner;
import dev.sluice.request.Spool;
import dev.sluice.request.SpoolBudget;
import dev.sluice.request.UnreadableRequest;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A request as it is given on the command line, as a mixin. */
final class TypedRequest implements RequestHead, ContainerBody {
  @Option(
      names = "--request",
      paramLabel = "URL",
      description = "In place of PROGRAM: find and check every name in a request for this URL.")
  private @Nullable String url;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "With --request (default: GET, or POST with a body).")
  private @Nullable String method;

  @Option(
      names = "--header",
      paramLabel = "'NAME: VALUE'",
      description = "With --request: one of its headers.")
  private List<String> headers = new ArrayList<>();

  @Option(
      names = "--body",
      paramLabel = "FILE",
      description = "With --request: its body, a form unless a header says otherwise.")
  private @Nullable Path body;

  private String contextPath = "";
  private String path = "";

  boolean isGiven() throws CannotRun {
    if (url == null && (method != null || body != null || !headers.isEmpty())) {
      throw new CannotRun("--method, --header and --body describe a request; add --request");
    }
    return url != null;
  }

  /** The app with the longest context path that the URL starts with. */
  Judge route(Rulebook rulebook) throws CannotRun {
    String whole =
        mapped(
            requireNonNull(url)
                .replaceFirst("(?i)^https?://[^/?]*", "")
                .replaceFirst("[?#].*", ""));
    Judge judge =
        rulebook.judges().stream()
            .filter(each -> Names.isWithin(whole, each.app().contextPath(), false))
            .max(Comparator.comparingInt(each -> each.app().contextPath().length()))
            .orElseThrow(
                () ->
                    new CannotRun(
                        "no app in the policy serves "
                            + whole
                            + "; give the URL with its context path"));
    contextPath = judge.app().contextPath().replaceFirst("/$", "");
    path = whole.substring(contextPath.length());
    return judge;
  }

  /** As a container maps it: without path parameters, decoded and normalized. */
  private static String mapped(String raw) throws CannotRun {
    try {
      String decoded = URLDecoder.decode(raw.replaceAll(";[^/]*", "").replace("+", "%2B"), "UTF-8");
      return new URI(null, null, ("/" + decoded).replaceAll("/+", "/"), null).normalize().getPath();
    } catch (IllegalArgumentException | IOException | URISyntaxException e) {
      throw new CannotRun("the URL's path cannot be read: " + e.getMessage(), e);
    }
  }

  void requireBody() throws CannotRun {
    if (body != null && (Files.isDirectory(body) || !Files.isReadable(body))) {
      throw new CannotRun("cannot read the body in " + body);
    }
  }

  @Override
  public String method() {
    return method != null ? method : body == null ? "GET" : "POST";
  }

  @Override
  public String contextPath() {
    return contextPath;
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public @Nullable String query() {
    String[] parts = requireNonNull(url).replaceFirst("#.*", "").split("\\?", 2);
    return parts.length < 2 ? null : new String(parts[1].getBytes(UTF_8), ISO_8859_1);
  }

  @Override
  public Charset queryCharset() {
    return UTF_8;
  }

  @Override
  public @Nullable String bodyEncoding() {
    return null;
  }

  @Override
  public List<String> headers(String name) {
    return headers.stream()
        .map(header -> header.split(":", 2))
        .filter(parts -> parts.length == 2 && parts[0].trim().equalsIgnoreCase(name))
        .map(parts -> parts[1].trim())
        .collect(Collectors.toList());
  }

  @Override
  public BodyHeaders headers() {
    List<String> types = headers("Content-Type");
    return new BodyHeaders(
        types.isEmpty() ? singletonList("application/x-www-form-urlencoded") : types,
        headers("Content-Encoding"),
        body == null ? 0 : -1);
  }

  @Override
  public State scanIfUnread(BodyHeaders about, RequestScanner scanner, FieldSink sink)
      throws UnreadableRequest, IOException {
    SpoolBudget budget =
        new SpoolBudget(Paths.get(System.getProperty("java.io.tmpdir")), Long.MAX_VALUE);
    try (InputStream in = Files.newInputStream(requireNonNull(body));
        Spool spool = new Spool(budget)) {
      scanner.scanBody(about, in, spool, sink);
    }
    return State.UNREAD;
  }
}
