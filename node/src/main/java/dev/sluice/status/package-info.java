/**
 * What a running node says of itself, and the file in which it does so. Depends on {@code text} and
 * {@code host}.
 */
@NullMarked
package dev.sluice.status;

import org.jspecify.annotations.NullMarked;
