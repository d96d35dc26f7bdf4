/**
 * Finds the program names in a query or a body, and keeps the body so that the application can
 * still read it. Depends only on {@code text} and {@code room}, and on no container.
 *
 * <p>Sluice does not know which parser the application uses. So whatever can be read in two ways is
 * reported in both, or refused.
 */
@NullMarked
package dev.sluice.request;

import org.jspecify.annotations.NullMarked;
