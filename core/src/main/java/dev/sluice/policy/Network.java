package dev.sluice.policy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A range of addresses in CIDR notation, or one address. No host name is ever looked up. */
public final class Network {
  private static final Pattern IPV4 =
      Pattern.compile("((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])(\\.(?!$)|$)){4}");
  private static final Pattern IPV6 = Pattern.compile("[0-9a-fA-F]*:[0-9a-fA-F:.]+");

  private final String text;
  private final byte[] prefix;
  private final int bits;

  private Network(String text, byte[] prefix, int bits) {
    this.text = text;
    this.prefix = prefix;
    this.bits = bits;
  }

  public static @Nullable Network parse(String text) {
    int slash = text.indexOf('/');
    byte[] prefix = literal(slash < 0 ? text : text.substring(0, slash));
    if (prefix == null) {
      return null;
    }
    String length = slash < 0 ? String.valueOf(prefix.length * 8) : text.substring(slash + 1);
    boolean valid = length.matches("[0-9]{1,3}") && Integer.parseInt(length) <= prefix.length * 8;
    return valid ? new Network(text, prefix, Integer.parseInt(length)) : null;
  }

  @Override
  public String toString() {
    return text;
  }

  public boolean contains(String address) {
    byte[] bytes = literal(address);
    return bytes != null && contains(bytes);
  }

  /** Whether the text is one address, with no length of a prefix. */
  public static boolean isAddress(String text) {
    return literal(text) != null;
  }

  boolean contains(byte[] bytes) {
    if (bytes.length != prefix.length) {
      return false;
    }
    for (int bit = 0; bit < bits; bit++) {
      if (((bytes[bit / 8] ^ prefix[bit / 8]) & (0x80 >> (bit % 8))) != 0) {
        return false;
      }
    }
    return true;
  }

  static byte @Nullable [] literal(String text) {
    // Containers may give an IPv6 address in brackets, or with a zone.
    String address = text.startsWith("[") ? text.replaceAll("[\\[\\]]", "") : text;
    address = address.indexOf('%') < 0 ? address : address.substring(0, address.indexOf('%'));
    try {
      if (IPV4.matcher(address).matches()) {
        return InetAddress.getAllByName(address)[0].getAddress();
      }
      if (IPV6.matcher(address).matches()) {
        return InetAddress.getAllByName("[" + address + "]")[0].getAddress();
      }
      return null;
    } catch (UnknownHostException e) {
      return null;
    }
  }
}
