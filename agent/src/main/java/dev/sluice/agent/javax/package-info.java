/**
 * The agent's way into any servlet container but Tomcat, written for {@code javax.servlet}. The
 * build derives the {@code jakarta} twin. Depends on {@code container} and the Valve's {@code
 * servlet}.
 */
@NullMarked
package dev.sluice.agent.javax;

import org.jspecify.annotations.NullMarked;
