package dev.sluice.audit.export;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.JsonMembers;
import dev.sluice.event.Field;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record of a request, as both OCSF and ECS see it. */
final class Attempt {
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
  private static final Pattern HEXTETS = Pattern.compile("(\\p{XDigit}{1,4}(:\\p{XDigit}{1,4})*)?");

  private final AuditRecord record;

  Attempt(AuditRecord record) {
    this.record = record;
  }

  boolean wasRefused() {
    return "refused".equals(record.get(Field.OUTCOME));
  }

  /** Went ahead although it should not have, or without being judged. */
  boolean wasObserved() {
    return record.event().isIncident() && !wasRefused();
  }

  String outcome() {
    String outcome = record.get(Field.OUTCOME);
    return outcome != null ? outcome : record.event().name();
  }

  String message() {
    String reason = record.get(Field.REASON);
    return reason == null ? outcome() : outcome() + ": " + reason;
  }

  /** Null unless the client is an IP address: a proxy's header can put any text there. */
  @Nullable String clientIp() {
    String client = record.get(Field.CLIENT);
    return client != null && (IPV4.matcher(client).matches() || isIpv6(client)) ? client : null;
  }

  /** What neither schema has a place for, and the link in the chain. */
  Document rest() {
    Document rest =
        new Document()
            .put("v", 1)
            .put("node", record.node())
            .put("seq", record.seq())
            .put("id", record.id())
            .put("mac", record.mac());
    for (Field field :
        Arrays.asList(
            Field.OUTCOME,
            Field.REASON,
            Field.APP,
            Field.PROGRAM,
            Field.PERMISSION,
            Field.CHECKPOINT,
            Field.RESOURCE,
            Field.METHOD,
            Field.DETAIL)) {
      rest.put(field.key(), record.get(field));
    }
    return rest.put("also", record.event().also())
        .put("guest", record.event().guest() ? true : null)
        .put("count", record.count())
        .put("cut", record.cut())
        .put(JsonMembers.CUT_ENTRIES, record.event().extras().get(JsonMembers.CUT_ENTRIES))
        .put(JsonMembers.CUT_DIGEST, record.event().extras().get(JsonMembers.CUT_DIGEST));
  }

  private static boolean isIpv6(String text) {
    String[] halves = text.split("::", -1);
    long groups = Stream.of(text.split(":")).filter(group -> !group.isEmpty()).count();
    return (halves.length == 1 ? groups == 8 : halves.length == 2 && groups < 8)
        && Stream.of(halves).allMatch(half -> HEXTETS.matcher(half).matches());
  }
}
