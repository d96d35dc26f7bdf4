/**
 * Files and threads on the host, made so that they are durable, private and hold no application.
 * Depends on {@code text} and {@code log}.
 */
@NullMarked
package dev.sluice.host;

import org.jspecify.annotations.NullMarked;
