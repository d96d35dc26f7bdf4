/**
 * The journal's files: writing, recovering, retiring and reading them. Within the module it depends
 * on {@code audit.record} and {@code host}.
 */
@NullMarked
package dev.sluice.audit.journal;

import org.jspecify.annotations.NullMarked;
