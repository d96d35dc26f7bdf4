/**
 * What happens to one request at each checkpoint, in any container: find names, decide, record,
 * answer. {@code GuardedRequest} takes those steps in turn, and none of them calls back. Depends on
 * the rest of core.
 */
@NullMarked
package dev.sluice.checkpoint;

import org.jspecify.annotations.NullMarked;
