/** The agent's part of the node's status. Depends on {@code core} and {@code boot}. */
@NullMarked
package dev.sluice.agent.status;

import org.jspecify.annotations.NullMarked;
