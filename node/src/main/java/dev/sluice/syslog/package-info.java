/**
 * The sink that sends records to a syslog receiver. Depends on {@code audit.record}, {@code
 * audit.export}, {@code audit.sink}, {@code host} and {@code text}.
 */
@NullMarked
package dev.sluice.syslog;

import org.jspecify.annotations.NullMarked;
