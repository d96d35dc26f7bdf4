/** What a record says, before the journal numbers and seals it. Depends on nothing. */
@NullMarked
package dev.sluice.event;

import org.jspecify.annotations.NullMarked;
