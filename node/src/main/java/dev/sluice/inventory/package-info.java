/**
 * What each app can run and what has run, and the file that keeps it. Within the module it depends
 * on {@code host} and {@code status}.
 */
@NullMarked
package dev.sluice.inventory;

import org.jspecify.annotations.NullMarked;
