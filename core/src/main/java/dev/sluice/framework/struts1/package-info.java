/**
 * Struts 1.2 and 1.3, with their dispatching actions. Depends on {@code handler}, {@code policy}
 * and {@code finder}.
 */
@NullMarked
package dev.sluice.framework.struts1;

import org.jspecify.annotations.NullMarked;
