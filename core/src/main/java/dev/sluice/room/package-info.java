/** How much of the disk and the heap callers may make a node use. Depends on nothing. */
@NullMarked
package dev.sluice.room;

import org.jspecify.annotations.NullMarked;
