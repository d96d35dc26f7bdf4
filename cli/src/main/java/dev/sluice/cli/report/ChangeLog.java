package dev.sluice.cli.report;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.records.Query;
import dev.sluice.cli.report.Change.Arrival;
import dev.sluice.event.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the real changes. A node also names its policy at each start and after each error, and
 * every node of a fleet records the same push.
 */
final class ChangeLog {
  private static final String ACCEPTED = ", accepted by ";

  private final List<Arrival> arrivals = new ArrayList<>();

  /** Takes one journal's records, in their order. */
  Consumer<AuditRecord> readerFor(NodeHistory node) {
    return new Reader(node);
  }

  /** Those that reached some node in the period, newest first. */
  List<Change> within(Query period) {
    arrivals.sort(Comparator.comparing(arrival -> arrival.record.time()));
    List<Change> changes = new ArrayList<>();
    Map<List<String>, Change> latest = new HashMap<>();
    for (Arrival arrival : arrivals) {
      List<String> identity = identityOf(arrival.record);
      Change same = latest.get(identity);
      if (same != null && !same.reached(arrival.node)) {
        same.arrivals.add(arrival);
      } else if (same == null || !same.isOfTime()) { // An end is recorded again at each start.
        Change change = new Change(arrival);
        latest.put(identity, change);
        changes.add(change);
      }
    }
    changes.removeIf(change -> change.arrivals.stream().noneMatch(a -> period.test(a.record)));
    Collections.reverse(changes);
    return changes;
  }

  private static List<String> identityOf(AuditRecord record) {
    String event = record.event().name();
    String detail = Change.detailOf(record);
    if (event.equals("policy_change")) {
      // The same file has another path on each node.
      String revision = detail.matches("revision \\d+") ? detail : "";
      return Arrays.asList(event, String.valueOf(record.get(Field.POLICY)), revision);
    }
    return Arrays.asList(event, String.valueOf(record.get(Field.USER)), detail);
  }

  private final class Reader implements Consumer<AuditRecord> {
    private final NodeHistory node;
    private @Nullable String policy;
    private boolean starting;
    private String acceptedBy = "";

    Reader(NodeHistory node) {
      this.node = node;
    }

    @Override
    public void accept(AuditRecord record) {
      switch (record.event().name()) {
        case "start":
          starting = true;
          break;
        case "policy_change":
          notePolicy(record);
          break;
        case "ldap_change":
          String detail = Change.detailOf(record);
          int at = detail.indexOf(ACCEPTED);
          acceptedBy = at < 0 ? "" : detail.substring(at + ACCEPTED.length());
          break;
        case "membership_change":
          arrivals.add(new Arrival(node, record, null, acceptedBy));
          break;
        case "access_ended":
          arrivals.add(new Arrival(node, record, null, ""));
          break;
        default:
          policy = policy == null ? record.get(Field.POLICY) : policy;
          break;
      }
    }

    private void notePolicy(AuditRecord record) {
      String now = record.get(Field.POLICY);
      if (policy == null ? !starting : !policy.equals(now)) {
        arrivals.add(new Arrival(node, record, policy, ""));
      }
      policy = now;
      starting = false;
    }
  }
}
