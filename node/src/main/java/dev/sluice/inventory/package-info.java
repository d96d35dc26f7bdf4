/**
 * What each app can run and what has run, and the file that keeps it. Depends on {@code status},
 * {@code host} and core.
 */
@NullMarked
package dev.sluice.inventory;

import org.jspecify.annotations.NullMarked;
