/**
 * The sink that sends records to a syslog receiver. Within the module it depends on {@code
 * audit.export}, {@code audit.record}, {@code audit.sink} and {@code host}.
 */
@NullMarked
package dev.sluice.syslog;

import org.jspecify.annotations.NullMarked;
