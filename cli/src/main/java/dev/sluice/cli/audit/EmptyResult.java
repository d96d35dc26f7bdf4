package dev.sluice.cli.audit;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.database.StoredRecords;
import dev.sluice.cli.records.Query;
import dev.sluice.cli.records.RecordSource;
import dev.sluice.event.Field;
import dev.sluice.text.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells a mistaken filter from a clean record, since both find nothing. */
final class EmptyResult {
  /** Others are known by being in the journal, so a newer release's events can be searched too. */
  private static final List<String> EVENTS =
      Arrays.asList(
          ("decision unchecked policy_change policy_error hook_error start stop file gap damage"
                  + " recovery retention permissions membership_change access_ended ldap_change"
                  + " ldap_error ldap_held ldap_expired ldap_restored signature app_state keys_change keys_error")
              .split(" "));

  private static final int MOST_VALUES = 1000;
  private static final int MOST_LISTED = 20;

  private final Query query;
  private final RecordSource source;
  private final Map<String, Set<String>> seen = new HashMap<>();

  EmptyResult(Query query, RecordSource source) {
    this.query = query;
    this.source = source;
  }

  /** Takes note of a record that did not match. */
  void passed(AuditRecord record) {
    note("event", record.event().name());
    note("app", record.get(Field.APP));
    note("node", record.node());
  }

  /** Null if no event was asked for, or if it is one that Sluice writes or some record has. */
  @Nullable String unknownEvent() throws IOException {
    String event = query.event();
    if (event == null || EVENTS.contains(event)) {
      return null;
    }
    Set<String> known = new TreeSet<>(valuesOf("event"));
    known.addAll(EVENTS);
    return absent("event", event, known);
  }

  /** Names the application or node that was asked for, if no record at all has it. */
  List<String> remarks() throws IOException {
    List<String> remarks = new ArrayList<>();
    remark("app", query.valueOf(Field.APP), remarks);
    remark("node", query.node(), remarks);
    return remarks;
  }

  private void remark(String key, @Nullable String wanted, List<String> remarks)
      throws IOException {
    String remark = wanted == null ? null : absent(key, wanted, valuesOf(key));
    if (remark != null) {
      remarks.add(remark);
    }
  }

  private static @Nullable String absent(String key, String wanted, Set<String> known) {
    if (known.contains(wanted) || known.isEmpty() || known.size() >= MOST_VALUES) {
      return null;
    }
    String meant = Spelling.nearest(wanted, known);
    String advice =
        meant != null
            ? "did you mean \"" + meant + "\"?"
            : "there are " + known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    return "no record has the " + key + " \"" + wanted + "\"; " + advice;
  }

  /** The database passes only the records that match, so it has to be asked. */
  private Set<String> valuesOf(String key) throws IOException {
    return source instanceof StoredRecords
        ? ((StoredRecords) source).valuesOf(key)
        : seen.getOrDefault(key, Collections.emptySet());
  }

  private void note(String key, @Nullable String value) {
    Set<String> values = seen.computeIfAbsent(key, unused -> new TreeSet<>());
    if (value != null && values.size() < MOST_VALUES) {
      values.add(value);
    }
  }
}
