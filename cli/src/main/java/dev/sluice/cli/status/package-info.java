/** {@code sluice status}: what running nodes say of themselves, and what of that is a problem. */
@NullMarked
package dev.sluice.cli.status;

import org.jspecify.annotations.NullMarked;
