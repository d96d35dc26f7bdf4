/** The BIRT viewer. Depends on {@code policy}, {@code name} and {@code finder}. */
@NullMarked
package dev.sluice.framework.birt;

import org.jspecify.annotations.NullMarked;
