/**
 * The program checkpoint: entry points, databases, files and processes. Depends on core, {@code
 * container}, {@code jdbc} and {@code hook}'s view of class hierarchies.
 */
@NullMarked
package dev.sluice.agent.protect;

import org.jspecify.annotations.NullMarked;
