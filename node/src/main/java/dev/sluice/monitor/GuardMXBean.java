package dev.sluice.monitor;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What JMX shows, as {@code dev.sluice:type=Guard,policy="FILE"}. Counts are since the start. */
public interface GuardMXBean {
  /** Requests by outcome: {@code allowed}, {@code refused} and {@code would_refuse}. */
  Map<String, Long> getDecisionsByOutcome();

  /** Requests refused, or that would have been, by reason. */
  Map<String, Long> getDecisionsByReason();

  /** Requests answered without reaching the checkpoint that had to judge them. */
  long getUnchecked();

  String getPolicyHash();

  /** Why the latest change was not taken; null once a good policy has been. */
  @Nullable String getLastReloadError();

  /** For each sink, the records in the journal that it has yet to take. */
  Map<String, Long> getSinkLag();

  /** The bytes of request bodies that are being held now. */
  long getSpooledBytes();
}
