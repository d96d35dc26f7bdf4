/**
 * What a running node says of itself, and the file in which it does so. Within the module it
 * depends on {@code host}.
 */
@NullMarked
package dev.sluice.status;

import org.jspecify.annotations.NullMarked;
