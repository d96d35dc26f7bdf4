/**
 * Files and threads on the host, made so that they are durable, private and hold no application.
 * Within the module it depends on nothing.
 */
@NullMarked
package dev.sluice.host;

import org.jspecify.annotations.NullMarked;
