/** What is particular to Jetty. Depends on {@code container} and {@code hook}. */
@NullMarked
package dev.sluice.agent.jetty;

import org.jspecify.annotations.NullMarked;
