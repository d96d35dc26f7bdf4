/**
 * Puts together all that runs for one policy file, and takes it apart again. Depends on the rest of
 * the node, and nothing there depends on it.
 */
@NullMarked
package dev.sluice.guard;

import org.jspecify.annotations.NullMarked;
