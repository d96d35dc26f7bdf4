/**
 * Copies of the journal, each fed from its files by a thread of its own. Within the module it
 * depends on {@code audit.journal}, {@code audit.record} and {@code host}.
 */
@NullMarked
package dev.sluice.audit.sink;

import org.jspecify.annotations.NullMarked;
