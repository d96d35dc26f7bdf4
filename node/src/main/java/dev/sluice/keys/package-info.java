/**
 * Keeps the keys of token issuers up to date, and a local copy of them. Within the module it
 * depends on {@code host}.
 */
@NullMarked
package dev.sluice.keys;

import org.jspecify.annotations.NullMarked;
