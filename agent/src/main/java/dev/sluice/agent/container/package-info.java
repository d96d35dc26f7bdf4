/**
 * Gives each request its context, in whichever container serves it. Depends on core and {@code
 * boot}.
 */
@NullMarked
package dev.sluice.agent.container;

import org.jspecify.annotations.NullMarked;
