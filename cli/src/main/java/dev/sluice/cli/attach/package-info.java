/**
 * Puts the agent into a JVM that is already running. Within the module it depends on {@code
 * console} and {@code install}.
 */
@NullMarked
package dev.sluice.cli.attach;

import org.jspecify.annotations.NullMarked;
