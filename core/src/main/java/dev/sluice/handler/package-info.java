/**
 * What an application declares that it can run, and which of that a request has been resolved to.
 * Depends on {@code name}, {@code text}, {@code policy}, {@code decision} and {@code finder}.
 */
@NullMarked
package dev.sluice.handler;

import org.jspecify.annotations.NullMarked;
