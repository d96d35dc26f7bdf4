/**
 * Prometheus's text format, and the file and the port that offer it. Within the module it depends
 * on {@code host}.
 */
@NullMarked
package dev.sluice.metrics;

import org.jspecify.annotations.NullMarked;
