/**
 * What runs for one policy file: the policy in force, its reloading, the journal and the counters.
 * Depends on the rest of core, except {@code checkpoint}.
 */
@NullMarked
package dev.sluice.guard;

import org.jspecify.annotations.NullMarked;
