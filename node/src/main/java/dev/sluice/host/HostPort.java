package dev.sluice.host;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A host's name or address, and a port. The name is looked up anew at each use. Immutable. */
public final class HostPort extends Value {
  private static final Pattern FORM =
      Pattern.compile("(?:(\\w[\\w.-]*)|\\[([0-9a-fA-F:.]+)\\])(?::([1-9][0-9]{0,4}))?");

  private final String host;
  private final int port;

  private HostPort(String host, int port) {
    this.host = host;
    this.port = port;
  }

  /** Null unless the text is {@code HOST:PORT}, or {@code HOST} where the default is not 0. */
  public static @Nullable HostPort parse(String text, int defaultPort) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      return null;
    }
    int port = form.group(3) == null ? defaultPort : Integer.parseInt(form.group(3));
    String host = form.group(1) != null ? form.group(1) : form.group(2);
    return port == 0 || port > 0xFFFF ? null : new HostPort(host, port);
  }

  public String host() {
    return host;
  }

  public InetSocketAddress resolve() throws IOException {
    return new InetSocketAddress(InetAddress.getByName(host), port);
  }

  @Override
  protected List<@Nullable Object> values() {
    return Arrays.asList(host, port);
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
