/**
 * Applications that run whatever a request names, and check nothing. They depend only on the
 * Servlet API: Sluice is added from outside.
 */
@NullMarked
package dev.sluice.samples;

import org.jspecify.annotations.NullMarked;
