/**
 * JAX-RS on RESTEasy 3 and later. Depends on {@code handler}, {@code policy} and {@code finder}.
 */
@NullMarked
package dev.sluice.framework.resteasy;

import org.jspecify.annotations.NullMarked;
