/**
 * {@code sluice policy}: the revisions of a fleet's rules, in PostgreSQL. Within the module it
 * depends on {@code console}, {@code database} and {@code review}.
 */
@NullMarked
package dev.sluice.cli.fleet;

import org.jspecify.annotations.NullMarked;
