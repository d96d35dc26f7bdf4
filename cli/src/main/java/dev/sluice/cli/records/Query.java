package dev.sluice.cli.records;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.event.Field;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which records someone is looking for. A null condition matches every record. */
public final class Query implements Predicate<AuditRecord> {
  public static final int ID_DIGITS = 24;

  private @Nullable String id;
  private @Nullable String user;
  private @Nullable String programPrefix;
  private boolean ignoresCase;
  private @Nullable String node;
  private @Nullable String event;
  private @Nullable Instant since;
  private @Nullable Instant until;
  private final Map<Field, String> exact = new EnumMap<>(Field.class);

  public static boolean isWholeId(String id) {
    return id.length() >= ID_DIGITS;
  }

  /** Matches an id, or any part of one. */
  public Query id(@Nullable String id) {
    this.id = id;
    return this;
  }

  public @Nullable String id() {
    return id;
  }

  public Query user(@Nullable String user) {
    this.user = user == null ? null : AuditRecord.userKey(user);
    return this;
  }

  /** As a {@link AuditRecord#userKey}. */
  public @Nullable String user() {
    return user;
  }

  /** Matches the start of any program that a request named. */
  public Query programPrefix(@Nullable String prefix) {
    this.programPrefix = prefix;
    return this;
  }

  /** Lets the program's prefix match in any case. */
  public Query ignoringCase() {
    ignoresCase = true;
    return this;
  }

  public boolean ignoresCase() {
    return ignoresCase;
  }

  public @Nullable String programPrefix() {
    return programPrefix;
  }

  public Query node(@Nullable String node) {
    this.node = node;
    return this;
  }

  public @Nullable String node() {
    return node;
  }

  public Query event(@Nullable String event) {
    this.event = event;
    return this;
  }

  public @Nullable String event() {
    return event;
  }

  /** Inclusive. */
  public Query since(@Nullable Instant since) {
    this.since = since;
    return this;
  }

  public @Nullable Instant since() {
    return since;
  }

  /** Exclusive. */
  public Query until(@Nullable Instant until) {
    this.until = until;
    return this;
  }

  public @Nullable Instant until() {
    return until;
  }

  public Query with(Field field, @Nullable String value) {
    exact.compute(field, (unused, old) -> value);
    return this;
  }

  public @Nullable String valueOf(Field field) {
    return exact.get(field);
  }

  @Override
  public boolean test(AuditRecord record) {
    return (id == null || record.id().contains(id))
        && (node == null || node.equals(record.node()))
        && (event == null || event.equals(record.event().name()))
        && (since == null || !record.time().isBefore(since))
        && (until == null || record.time().isBefore(until))
        && (user == null || isBy(record, user))
        && (programPrefix == null || names(record, programPrefix))
        && exact.entrySet().stream()
            .allMatch(each -> each.getValue().equals(record.get(each.getKey())));
  }

  private static boolean isBy(AuditRecord record, String userKey) {
    String user = record.get(Field.USER);
    return user != null && AuditRecord.userKey(user).equals(userKey);
  }

  private boolean names(AuditRecord record, String prefix) {
    String program = record.get(Field.PROGRAM);
    return (program != null && startsWith(program, prefix))
        || record.event().also().stream().anyMatch(other -> startsWith(other, prefix));
  }

  /** As in the rules, no other letter is taken for an ASCII one. */
  private boolean startsWith(String name, String prefix) {
    return name.regionMatches(ignoresCase, 0, prefix, 0, prefix.length())
        && IntStream.range(0, prefix.length())
            .allMatch(i -> (name.charAt(i) < 0x80) == (prefix.charAt(i) < 0x80));
  }
}
