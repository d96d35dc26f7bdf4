/**
 * Struts 2.3 to 7: its own profile, and its actions as handlers. Depends on {@code handler}, {@code
 * policy}, {@code name} and {@code finder}.
 */
@NullMarked
package dev.sluice.framework.struts2;

import org.jspecify.annotations.NullMarked;
