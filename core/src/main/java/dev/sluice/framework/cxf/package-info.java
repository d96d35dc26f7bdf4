/**
 * JAX-RS and JAX-WS on Apache CXF 3 and later. Depends on {@code handler}, {@code policy} and
 * {@code finder}.
 */
@NullMarked
package dev.sluice.framework.cxf;

import org.jspecify.annotations.NullMarked;
