/**
 * What is particular to Undertow, and to WildFly around it. Depends on {@code container} and {@code
 * hook}.
 */
@NullMarked
package dev.sluice.agent.undertow;

import org.jspecify.annotations.NullMarked;
