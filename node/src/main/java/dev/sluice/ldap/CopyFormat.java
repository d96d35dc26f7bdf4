package dev.sluice.ldap;

import dev.sluice.policy.Directory;
import dev.sluice.policy.Directory.Account;
import dev.sluice.policy.Directory.State;
import dev.sluice.text.Sha256;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A copy as UTF-8 text: a header with the version, the time and the hash of the lines that follow,
 * up to {@code end}. Fields are parted by tabs, and members are given by their place in the file.
 *
 * <pre>
 * sluice-ldap 1 TIME HASH
 * scope    TEXT
 * account  STATE  EXPIRY  LOGIN...
 * group    DN     ACCOUNTS  GROUPS
 * end
 * </pre>
 */
final class CopyFormat {
  private static final Pattern HEADER = Pattern.compile("sluice-ldap ([0-9]+) (\\S+) (\\S+)\n");
  private static final String VERSION = "1";
  private static final String END = "\nend\n";

  private CopyFormat() {}

  static Copy copyOf(Directory directory, String scope, Instant readAt) {
    return new Copy(directory, scope, Sha256.hex(content(directory, scope)), readAt);
  }

  static String write(Copy copy) {
    return String.join(" ", "sluice-ldap", VERSION, copy.readAt().toString(), copy.hash())
        + "\n"
        + content(copy.directory(), copy.scope);
  }

  static Copy read(String text) throws IOException {
    Matcher header = HEADER.matcher(text);
    if (header.lookingAt() && !header.group(1).equals(VERSION)) {
      throw new IOException("it was written by a newer Sluice");
    }
    int end = text.indexOf(END);
    if (!header.lookingAt() || end < header.end()) {
      throw new IOException("it is damaged");
    }
    String content = text.substring(header.end(), end + END.length());
    if (!Sha256.hex(content).equals(header.group(3))) {
      throw new IOException("it is damaged");
    }
    try {
      return parse(content, header.group(3), Instant.parse(header.group(2)));
    } catch (DateTimeException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new IOException("it is damaged", e);
    }
  }

  /** Whatever follows the copy itself. */
  static String noteIn(String text) {
    return text.substring(text.indexOf(END) + END.length()).trim();
  }

  private static String content(Directory directory, String scope) {
    StringBuilder text = new StringBuilder("scope\t").append(escape(scope));
    for (Account account : directory.accounts()) {
      text.append("\naccount\t").append(account.state().name());
      text.append('\t').append(account.expires() == null ? "" : account.expires());
      account.logins().forEach(login -> text.append('\t').append(escape(login)));
    }
    for (Directory.Group group : directory.groups()) {
      text.append("\ngroup\t").append(escape(group.dn())).append('\t');
      group.accounts().forEach(index -> text.append(index).append(' '));
      text.append('\t');
      group.groups().forEach(index -> text.append(index).append(' '));
    }
    return text.append(END).toString();
  }

  private static Copy parse(String content, String hash, Instant readAt) {
    String scope = "";
    List<Account> accounts = new ArrayList<>();
    List<Directory.Group> groups = new ArrayList<>();
    for (String line : content.split("\n", -1)) {
      List<String> fields = Arrays.asList(line.split("\t", -1));
      fields.replaceAll(CopyFormat::unescape);
      if (fields.get(0).equals("scope")) {
        scope = fields.get(1);
      } else if (fields.get(0).equals("account")) {
        Instant expires = fields.get(2).isEmpty() ? null : Instant.parse(fields.get(2));
        accounts.add(
            new Account(fields.subList(3, fields.size()), State.valueOf(fields.get(1)), expires));
      } else if (fields.get(0).equals("group")) {
        groups.add(
            new Directory.Group(fields.get(1), numbers(fields.get(2)), numbers(fields.get(3))));
      }
    }
    return new Copy(new Directory(accounts, groups, Dn::key), scope, hash, readAt);
  }

  private static IntStream numbers(String field) {
    return field.isEmpty()
        ? IntStream.empty()
        : Arrays.stream(field.split(" ")).mapToInt(Integer::parseInt);
  }

  private static String escape(String text) {
    return text.replace("%", "%25").replace("\t", "%09").replace("\n", "%0A");
  }

  private static String unescape(String text) {
    return text.replace("%0A", "\n").replace("%09", "\t").replace("%25", "%");
  }
}
