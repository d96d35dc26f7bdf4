/** A report server that relies on the container's login. Depends on {@code samples}. */
@NullMarked
package dev.sluice.samples.reports;

import org.jspecify.annotations.NullMarked;
