/**
 * One PostgreSQL for a fleet: the schema, the sink, the feed of revisions and the status of each
 * node. Depends on {@code audit}, and is the only user of the JDBC driver.
 */
@NullMarked
package dev.sluice.postgres;

import org.jspecify.annotations.NullMarked;
