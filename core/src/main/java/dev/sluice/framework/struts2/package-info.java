/**
 * Struts 2: its profile, and the name of the action that it has resolved. Depends on {@code
 * policy}, {@code name} and {@code finder}.
 */
@NullMarked
package dev.sluice.framework.struts2;

import org.jspecify.annotations.NullMarked;
