/**
 * The agent's way into Tomcat, written for {@code javax.servlet}. The build derives the {@code
 * jakarta} twin. Depends on {@code container} and the Valve.
 */
@NullMarked
package dev.sluice.agent.tomcat.javax;

import org.jspecify.annotations.NullMarked;
