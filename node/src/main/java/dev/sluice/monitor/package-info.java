/**
 * Watches a running node, and publishes what it sees: counters, JMX, metrics and the status. Within
 * the module it depends on {@code audit}, {@code audit.journal}, {@code audit.record}, {@code
 * code}, {@code config}, {@code host}, {@code inventory}, {@code keys}, {@code ldap}, {@code
 * metrics}, {@code postgres}, {@code reload} and {@code status}.
 */
@NullMarked
package dev.sluice.monitor;

import org.jspecify.annotations.NullMarked;
