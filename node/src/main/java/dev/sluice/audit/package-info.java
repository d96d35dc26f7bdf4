/**
 * The running audit trail, which joins the journal to its sinks. Within the module it depends on
 * {@code audit.journal}, {@code audit.record}, {@code audit.sink} and {@code host}.
 */
@NullMarked
package dev.sluice.audit;

import org.jspecify.annotations.NullMarked;
