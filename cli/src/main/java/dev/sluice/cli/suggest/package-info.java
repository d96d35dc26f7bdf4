/**
 * Turns observed traffic into grants, written into the operator's own policy. Depends on {@code
 * access}, {@code console}, {@code trail} and core.
 */
@NullMarked
package dev.sluice.cli.suggest;

import org.jspecify.annotations.NullMarked;
