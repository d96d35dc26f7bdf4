/**
 * Reads and verifies the trail of a whole fleet in PostgreSQL. Depends on {@code access}, {@code
 * console} and core.
 */
@NullMarked
package dev.sluice.cli.trail;

import org.jspecify.annotations.NullMarked;
