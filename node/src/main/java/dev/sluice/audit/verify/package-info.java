/**
 * Checks a journal, and writes nothing. Depends on {@code record}, {@code journal}, {@code host}
 * and {@code text}.
 */
@NullMarked
package dev.sluice.audit.verify;

import org.jspecify.annotations.NullMarked;
