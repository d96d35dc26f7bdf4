/**
 * Whether a page, a class, a jar or a descriptor is the one that was approved. Depends on {@code
 * name}, {@code text}, {@code yaml} and {@code policy}.
 */
@NullMarked
package dev.sluice.approval;

import org.jspecify.annotations.NullMarked;
