package dev.sluice.cli.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Signed records that arrived somewhere else, such as a SIEM. A journal whose tail was cut at a
 * signed record looks whole by itself, but lacks the later ones.
 */
public final class ReceivedSignatures {
  // In a value every quote is escaped, so no user's text can pass for one of these members.
  private static final Pattern SIGNATURE = Pattern.compile("\"signature\": ?\"([A-Za-z0-9+/=]+)\"");
  private static final Pattern JOURNAL = Pattern.compile("\"journal\": ?\"([0-9a-f]{32})\"");
  private static final Pattern SEQ = Pattern.compile("\"seq\": ?(\\d{1,18})");
  private static final Pattern TIME = Pattern.compile("\"time\": ?\"([-0-9T:.]+Z)\"");

  private final Map<String, List<Received>> byJournal = new HashMap<>();

  static final class Received {
    final long seq;
    final Instant time;
    final String signature;

    private Received(long seq, Instant time, String signature) {
      this.seq = seq;
      this.time = time;
      this.signature = signature;
    }
  }

  /** Reads one record to a line, in any of the syslog sink's formats. Other lines are skipped. */
  public void read(Path file) throws IOException {
    boolean found = false;
    try (BufferedReader lines = Files.newBufferedReader(file, ISO_8859_1)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        found |= add(line);
      }
    } catch (DateTimeException e) {
      throw new IOException(file + " holds a signed record whose time cannot be read", e);
    }
    if (!found) {
      throw new IOException(file + " holds no signed record; look for \"event\":\"signature\"");
    }
  }

  public Set<String> journals() {
    return new TreeSet<>(byJournal.keySet());
  }

  /** By number. A journal that was restored to an earlier state has used some numbers twice. */
  NavigableMap<Long, List<Received>> of(String journal) {
    return byJournal.getOrDefault(journal, Collections.emptyList()).stream()
        .collect(Collectors.groupingBy(each -> each.seq, TreeMap::new, Collectors.toList()));
  }

  private boolean add(String line) {
    Matcher signature = SIGNATURE.matcher(line);
    Matcher journal = JOURNAL.matcher(line);
    Matcher seq = SEQ.matcher(line);
    Matcher time = TIME.matcher(line);
    return signature.find()
        && journal.find()
        && seq.find()
        && time.find()
        && byJournal
            .computeIfAbsent(journal.group(1), first -> new ArrayList<>())
            .add(
                new Received(
                    Long.parseLong(seq.group(1)),
                    Instant.parse(time.group(1)),
                    signature.group(1)));
  }
}
