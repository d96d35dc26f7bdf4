/**
 * Turns observed traffic into grants, written into the operator's own policy. Within the module it
 * depends on {@code access}, {@code console}, {@code database}, {@code install} and {@code
 * records}.
 */
@NullMarked
package dev.sluice.cli.suggest;

import org.jspecify.annotations.NullMarked;
