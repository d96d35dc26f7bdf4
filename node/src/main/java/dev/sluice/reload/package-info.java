/**
 * Keeps the policy in force up to date with its file, the database, the directory and the clock.
 * Within the module it depends on {@code audit}, {@code audit.journal}, {@code config}, {@code
 * host}, {@code keys}, {@code ldap} and {@code postgres}.
 */
@NullMarked
package dev.sluice.reload;

import org.jspecify.annotations.NullMarked;
