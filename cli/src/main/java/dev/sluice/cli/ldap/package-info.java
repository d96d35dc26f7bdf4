/**
 * Previews a read of the directory, and releases one that was held back. Depends on {@code console}
 * and core.
 */
@NullMarked
package dev.sluice.cli.ldap;

import org.jspecify.annotations.NullMarked;
