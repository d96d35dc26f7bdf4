/**
 * Watches a running node, and publishes what it sees: counters, JMX, metrics and the status.
 * Depends on what it watches, and nothing but {@code guard} depends on it.
 */
@NullMarked
package dev.sluice.monitor;

import org.jspecify.annotations.NullMarked;
