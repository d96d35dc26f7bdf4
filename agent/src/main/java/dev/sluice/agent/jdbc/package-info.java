/**
 * Which database a JDBC URL means, however it is spelt. Depends on {@code name} and {@code host},
 * and on no driver.
 */
@NullMarked
package dev.sluice.agent.jdbc;

import org.jspecify.annotations.NullMarked;
