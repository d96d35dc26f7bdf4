package dev.sluice.agent.jdbc;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The other names and addresses of the policy's hosts. Only {@link #lookUp} uses the network. */
public final class HostNames {
  private static final Pattern IPV4 = Pattern.compile("\\d{1,10}(\\.\\d{1,8}){0,3}");
  private static final String LOCALHOST = "localhost";

  private final Resolver resolver;
  private final Map<String, Set<String>> aliases = new ConcurrentHashMap<>();

  /** The name service, which is the system's unless a test stands in for it. */
  interface Resolver {
    default List<InetAddress> addressesOf(String host) throws IOException {
      return Arrays.asList(InetAddress.getAllByName(host));
    }

    default String nameOf(InetAddress address) {
      try {
        // An address that was found by a name would only give that name back.
        return InetAddress.getByAddress(address.getAddress()).getCanonicalHostName();
      } catch (UnknownHostException e) {
        return address.getHostAddress();
      }
    }
  }

  public HostNames() {
    this(new Resolver() {});
  }

  HostNames(Resolver resolver) {
    this.resolver = resolver;
  }

  /** Replaces what is known of the host. After a failure, what was known stays. */
  public void lookUp(String host) throws IOException {
    List<InetAddress> addresses = resolver.addressesOf(host);
    Set<String> found = new HashSet<>();
    Set<String> names = new HashSet<>(Collections.singleton(host));
    for (InetAddress address : addresses) {
      found.add(normalize(address.getHostAddress()));
      if (!address.isLoopbackAddress()) {
        names.add(normalize(resolver.nameOf(address)));
      }
    }
    for (String name : names) {
      found.add(name);
      String first = name.replaceFirst("\\..*", "");
      if (!first.equals(name) && !IPV4.matcher(name).matches() && leadsTo(first, addresses)) {
        found.add(first);
      }
    }
    Set<String> own = ownAddresses();
    if (!Collections.disjoint(found, own)) {
      found.addAll(own);
    }
    aliases.put(host, found);
  }

  /** Both are normalized. */
  boolean isSame(String inPolicy, String other) {
    return inPolicy.equals(other)
        || aliases.getOrDefault(inPolicy, Collections.emptySet()).contains(other);
  }

  /** One spelling for each name and each address, with no look-up. */
  static String normalize(String host) {
    String name = host.trim().toLowerCase(Locale.ROOT).replaceAll("^\\[|(%[^\\]]*)?]?$|\\.$", "");
    try {
      // In brackets, the JDK never takes it for a name.
      name = name.contains(":") ? InetAddress.getByName("[" + name + "]").getHostAddress() : name;
    } catch (UnknownHostException e) {
      return name;
    }
    name = IPV4.matcher(name).matches() ? dotted(name.split("\\.", -1)) : name;
    return name.matches("|127\\.0\\.0\\.1|0\\.0\\.0\\.0|(0:){7}[01]") ? LOCALHOST : name;
  }

  /** As the JDK reads {@code 127.1}: the last number fills all the bytes that are left. */
  private static String dotted(String[] numbers) {
    long address = Long.parseLong(numbers[numbers.length - 1]);
    for (int i = 0; i < numbers.length - 1; i++) {
      address |= Long.parseLong(numbers[i]) << (24 - 8 * i);
    }
    return LongStream.of(address >> 24, address >> 16 & 255, address >> 8 & 255, address & 255)
        .mapToObj(Long::toString)
        .collect(Collectors.joining("."));
  }

  private boolean leadsTo(String name, List<InetAddress> addresses) {
    try {
      return !Collections.disjoint(resolver.addressesOf(name), addresses);
    } catch (IOException e) {
      return false;
    }
  }

  /** A server on this machine answers on all of them, as a rule. */
  private static Set<String> ownAddresses() {
    Set<String> own = new HashSet<>(Collections.singleton(LOCALHOST));
    try {
      for (NetworkInterface each : Collections.list(NetworkInterface.getNetworkInterfaces())) {
        Collections.list(each.getInetAddresses())
            .forEach(address -> own.add(normalize(address.getHostAddress())));
      }
      own.add(normalize(InetAddress.getLocalHost().getHostName()));
    } catch (IOException expected) {
      // A machine that cannot find itself is reached by no other name.
    }
    return own;
  }
}
