/**
 * One PostgreSQL for a fleet: the schema, the sink, the feed of revisions and the status of each
 * node. Within the module it depends on {@code audit.record}, {@code audit.sink} and {@code host}.
 */
@NullMarked
package dev.sluice.postgres;

import org.jspecify.annotations.NullMarked;
