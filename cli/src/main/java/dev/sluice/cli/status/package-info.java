/**
 * {@code sluice status}: what running nodes say of themselves, and what of that is a problem.
 * Within the module it depends on {@code console} and {@code database}.
 */
@NullMarked
package dev.sluice.cli.status;

import org.jspecify.annotations.NullMarked;
