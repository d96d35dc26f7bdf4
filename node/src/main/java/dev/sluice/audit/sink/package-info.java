/**
 * Copies of the journal, each fed from its files by a thread of its own. Depends on {@code record},
 * {@code journal}, {@code host}, {@code text} and {@code log}.
 */
@NullMarked
package dev.sluice.audit.sink;

import org.jspecify.annotations.NullMarked;
