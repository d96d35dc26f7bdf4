/** What is particular to Undertow, and so to WildFly. Depends on core and {@code container}. */
@NullMarked
package dev.sluice.agent.undertow;

import org.jspecify.annotations.NullMarked;
