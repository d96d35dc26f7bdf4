/** JAX-RS on Jersey 2 and later. Depends on {@code handler}, {@code policy} and {@code finder}. */
@NullMarked
package dev.sluice.framework.jersey;

import org.jspecify.annotations.NullMarked;
