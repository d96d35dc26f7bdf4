/**
 * What is particular to Tomcat, where the agent places the checkpoints that the Valve would.
 * Depends on {@code container} and {@code hook}.
 */
@NullMarked
package dev.sluice.agent.tomcat;

import org.jspecify.annotations.NullMarked;
