/**
 * Reads and verifies the trail of a whole fleet in PostgreSQL. Within the module it depends on
 * {@code console}, {@code database} and {@code verify}.
 */
@NullMarked
package dev.sluice.cli.trail;

import org.jspecify.annotations.NullMarked;
