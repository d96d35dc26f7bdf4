/**
 * The running audit trail, which joins the journal to its sinks. Depends on its own sub-packages,
 * {@code host}, {@code text} and {@code log}.
 */
@NullMarked
package dev.sluice.audit;

import org.jspecify.annotations.NullMarked;
