package dev.sluice.signon;

import dev.sluice.policy.Network;
import dev.sluice.policy.Networks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a request comes from. Only a trusted proxy may say that it is from elsewhere. */
public final class CallerAddress {
  /** No network holds it. */
  public static final String UNKNOWN = "";

  private static final String FORWARDED_FOR = "X-Forwarded-For";
  private static final Pattern WITH_PORT = Pattern.compile("([0-9.]+):\\d+|\\[(.*)](?::\\d+)?");

  private CallerAddress() {}

  /**
   * Each proxy adds its peer at the end of the list, and the caller may have written the start. So
   * it is read from the end, for as long as each entry is a trusted proxy.
   */
  public static String of(ProxiedRequest request, Networks trusted) {
    String address = request.peer();
    if (trusted.contains(address)) {
      List<String> hops = hopsOf(request);
      for (int i = hops.size() - 1; i >= 0; i--) {
        address = withoutPort(hops.get(i).trim());
        if (!trusted.contains(address)) {
          return Network.isAddress(address) ? address : UNKNOWN;
        }
      }
    }
    return withoutPort(address);
  }

  /** Whether the peer says that it is passing on someone else's request. */
  public static boolean isForwarded(ProxiedRequest request) {
    return !hopsOf(request).isEmpty();
  }

  private static List<String> hopsOf(ProxiedRequest request) {
    List<String> hops = new ArrayList<>();
    for (String line : request.headers(FORWARDED_FOR)) {
      Collections.addAll(hops, line.split(",", -1));
    }
    String relayed = request.relayedClient();
    if (relayed != null) {
      hops.add(relayed);
    }
    return hops;
  }

  private static String withoutPort(String address) {
    Matcher parts = address.indexOf(':') < 0 ? null : WITH_PORT.matcher(address);
    return parts != null && parts.matches() ? parts.group(parts.group(1) == null ? 2 : 1) : address;
  }
}
