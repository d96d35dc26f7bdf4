/**
 * One PostgreSQL for a fleet: the schema, the copy of each node's journal, and revisions of the
 * rules. Depends on {@code audit} and {@code text}, and is the only user of the JDBC driver.
 */
@NullMarked
package dev.sluice.postgres;

import org.jspecify.annotations.NullMarked;
