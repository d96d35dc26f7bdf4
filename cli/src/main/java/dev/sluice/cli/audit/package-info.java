/**
 * {@code sluice audit}: verifies, searches and exports the trail, and sets up its database. Within
 * the module it depends on {@code console}, {@code database}, {@code records}, {@code trail} and
 * {@code verify}.
 */
@NullMarked
package dev.sluice.cli.audit;

import org.jspecify.annotations.NullMarked;
