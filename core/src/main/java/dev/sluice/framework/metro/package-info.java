/** JAX-WS on Metro 2.2 and later. Depends on {@code handler}, {@code policy} and {@code finder}. */
@NullMarked
package dev.sluice.framework.metro;

import org.jspecify.annotations.NullMarked;
