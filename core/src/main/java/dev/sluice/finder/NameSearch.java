package dev.sluice.finder;

import dev.sluice.decision.Reason;
import dev.sluice.log.Logs;
import dev.sluice.policy.Dialect;
import dev.sluice.request.ContainerBody;
import dev.sluice.request.UnreadableRequest;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * The search of one request for names. Values are gathered as the URL, the body and each dispatch
 * are read, and the sources then make names of all that is known. A step may repeat an earlier
 * name.
 */
public final class NameSearch implements Dialect.Parameters {
  private static final Logger LOG = Logs.named("dev.sluice.checkpoint");

  final RequestHead request;
  final FieldValues values = new FieldValues();

  private final NameFinder finder;
  private String path = "";
  private boolean readOnly;
  private boolean pathIsNew;
  private boolean bodyRead;
  private boolean waitedForBody;
  private boolean bodyBrokeOff;

  public NameSearch(NameFinder finder, RequestHead request) {
    this.finder = finder;
    this.request = request;
  }

  /** The names in the URL and the headers. */
  public List<RequestedName> inHead() {
    return inHead(request.path(), true);
  }

  /** The same for a request that was sent elsewhere, so that its own path says nothing here. */
  public List<RequestedName> inHeadOfOther() {
    return inHead("", false);
  }

  /** The further names in the body, and those that could not be told without it. */
  public List<RequestedName> inBody(ContainerBody body) {
    List<RequestedName> names = Collections.emptyList();
    int before = values.size();
    UnreadableRequest unreadable = null;
    try {
      values.startScan();
      if (finder.scanner().hasKeys()) {
        finder.scanner().scan(body, values);
      }
    } catch (UnreadableRequest e) {
      unreadable = e;
    } catch (IOException e) {
      bodyBrokeOff = true;
    }
    bodyRead = !bodyBrokeOff;
    if (waitedForBody
        || values.size() > before
        || values.unreadableDocument() != null
        || unreadable != null) {
      names = find(unreadable);
    }
    return names;
  }

  /** The names at the target of a forward, an include, an async dispatch or an error page. */
  public List<RequestedName> inDispatch(
      @Nullable String target, @Nullable String query, boolean errorPage) {
    path = target == null ? "" : target;
    pathIsNew = target != null;
    readOnly = errorPage;
    bodyRead = true;
    values.startScan();
    // Tomcat decodes a dispatch's query as it would the body.
    return find(Objects.equals(query, request.query()) ? null : scanQuery(query, null));
  }

  /** What refuses the request, once all of it has been read and no name was found; or null. */
  public @Nullable RequestedName refusalOfUnnamed() {
    boolean passes =
        !finder.conventions.refusesUnnamed()
            || finder.conventions.isOpen(request.path())
            || finder.conventions.dialect().needsNoName(this);
    return passes
        ? null
        : RequestedName.refused(null, Reason.UNNAMED_REQUEST, "the request names no program");
  }

  /** Whether the client went away, or broke the protocol, before the body was whole. */
  public boolean bodyBrokeOff() {
    return bodyBrokeOff;
  }

  /**
   * The names that the URL's path gives by itself, and that nothing can hide from the application.
   */
  public List<RequestedName> inPath() {
    path = request.path();
    pathIsNew = true;
    return find(null);
  }

  @Override
  public List<String> valuesOf(String parameter) {
    return values.of(finder.index.keyOf(FieldIndex.parameter(parameter)));
  }

  /** What a page may see of the request: only the values that this search has read. */
  public HiddenFields hidingAllOthers() {
    return new HiddenFields(finder, values);
  }

  @Override
  public List<String> headers(String name) {
    return request.headers(name);
  }

  /** Where the request is going now; empty if that is no path of this app's. */
  String path() {
    return path;
  }

  /** Whether the path is being looked at for the first time. */
  boolean isPathNew() {
    return pathIsNew;
  }

  /** Whether the target is only shown, whatever the request's method. */
  boolean isReadOnly() {
    return readOnly;
  }

  @Override
  public boolean mustWaitForBody() {
    waitedForBody |= !bodyRead;
    return !bodyRead;
  }

  private List<RequestedName> inHead(String ownPath, boolean own) {
    path = ownPath;
    pathIsNew = own;
    UnreadableRequest unreadable = scanOwnQuery();
    try {
      readHeaders();
    } catch (UnreadableRequest e) {
      unreadable = e;
    }
    return find(unreadable);
  }

  private List<RequestedName> find(@Nullable UnreadableRequest unreadable) {
    List<RequestedName> found = new ArrayList<>(2);
    for (int i = 0; i < finder.sources.size(); i++) {
      finder.sources.get(i).find(this, found);
    }
    pathIsNew = false;
    if (unreadable != null) {
      if (unreadable.kind() == UnreadableRequest.Kind.INTERNAL) {
        LOG.error("Sluice: {}", unreadable.getMessage(), unreadable.getCause());
      }
      found.add(RequestedName.unreadable(unreadable));
    }
    return found;
  }

  private @Nullable UnreadableRequest scanOwnQuery() {
    Charset charset = request.queryCharset();
    try {
      values.startScan();
      if (charset != null && request.scanQueryInPlace(finder.scanner(), charset, values)) {
        return null;
      }
    } catch (UnreadableRequest e) {
      return e;
    }
    return scanQuery(request.query(), charset);
  }

  private @Nullable UnreadableRequest scanQuery(@Nullable String query, @Nullable Charset charset) {
    Charset own = finder.conventions.charset();
    try {
      finder.scanner().scanQuery(query, charset == null ? own : charset, values);
      Charset declared =
          charset == null && query != null ? supported(request.bodyEncoding()) : null;
      if (declared != null && !declared.equals(own)) {
        finder.scanner().scanQuery(query, declared, values);
      }
      return null;
    } catch (UnreadableRequest e) {
      return e;
    }
  }

  /** Containers read a header as Latin-1, and some applications then read it again as UTF-8. */
  private void readHeaders() throws UnreadableRequest {
    values.startScan();
    for (int i = 0; i < finder.headers.size(); i++) {
      for (String value : request.headers(finder.headers.get(i))) {
        values.field(finder.firstHeader + i, value);
        values.field(finder.firstHeader + i, HeaderValues.asUtf8(value));
      }
    }
  }

  private static @Nullable Charset supported(@Nullable String encoding) {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      // The container cannot decode with it either.
      return null;
    }
  }
}
