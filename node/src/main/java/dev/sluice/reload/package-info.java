/**
 * Keeps the policy in force up to date with its file, the database, the directory and the clock.
 * Depends on {@code config} and on those sources, and records to {@code audit}.
 */
@NullMarked
package dev.sluice.reload;

import org.jspecify.annotations.NullMarked;
