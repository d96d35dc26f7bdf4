package dev.sluice.agent.protect;

import dev.sluice.agent.jdbc.HostNames;
import dev.sluice.agent.jdbc.JdbcUrl;
import dev.sluice.boot.WeakIdentityMap;
import dev.sluice.host.Threads;
import dev.sluice.log.Logs;
import dev.sluice.monitor.Matches;
import dev.sluice.policy.Resource;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;

/** One policy's protected databases, ready to be compared with connections. */
final class DatabaseEntries {
  private static final Logger LOG = Logs.named("dev.sluice.agent");

  /** A name service that hangs must not hold up a start or the next revocation. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  final List<Resource> all;
  private final List<JdbcUrl> urls = new ArrayList<>();
  private final HostNames hosts;
  private final Matches matches;
  private final WeakIdentityMap<Boolean> compared = new WeakIdentityMap<>();
  private volatile boolean allSeen;

  DatabaseEntries(List<Resource> all, HostNames hosts, Matches matches) {
    this.all = all;
    this.hosts = hosts;
    this.matches = matches;
    all.forEach(entry -> urls.add(JdbcUrl.ofEntry(entry.target())));
    allSeen = all.stream().allMatch(matches::hasSeen);
  }

  /** For the thread that loads the policy. An answer that comes late applies from then on. */
  void lookUpHosts() {
    Set<String> names = new TreeSet<>();
    urls.forEach(url -> names.addAll(url.hosts()));
    if (!names.isEmpty()) {
      Thread thread = Threads.daemon("host-lookup", () -> names.forEach(this::lookUp));
      thread.start();
      Threads.join(thread, PATIENCE);
    }
  }

  /** Whether each has matched something, so that a thread that may reach all need not look. */
  boolean areAllSeen() {
    return allSeen;
  }

  /** Notes which entries the URL matches, and does no work for a URL that it has had before. */
  void note(JdbcUrl url) {
    if (!allSeen && compared.get(url) == null) {
      compared.put(url, true);
      matching(url);
    }
  }

  /** Also notes them as seen. */
  List<Resource> matching(JdbcUrl url) {
    List<Resource> matching = new ArrayList<>(1);
    for (int i = 0; i < all.size(); i++) {
      if (urls.get(i).covers(url, hosts)) {
        matching.add(all.get(i));
      }
    }
    if (!allSeen && !matching.isEmpty()) {
      matching.forEach(matches::note);
      allSeen = all.stream().allMatch(matches::hasSeen);
    }
    return matching;
  }

  private void lookUp(String host) {
    try {
      hosts.lookUp(host);
    } catch (IOException e) {
      LOG.warn(
          "Sluice cannot look up the protected database's host {}, and may not know it by another name or address: {}",
          Escapes.terminal(host),
          Escapes.terminal(Causes.describe(e)));
    }
  }
}
