/**
 * The journal's files: writing, recovering, retiring and reading them. Depends on {@code record},
 * {@code host}, {@code text} and {@code log}.
 */
@NullMarked
package dev.sluice.audit.journal;

import org.jspecify.annotations.NullMarked;
