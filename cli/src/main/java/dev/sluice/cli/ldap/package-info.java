/**
 * Previews a read of the directory, and releases one that was held back. Within the module it
 * depends on {@code access}, {@code console} and {@code install}.
 */
@NullMarked
package dev.sluice.cli.ldap;

import org.jspecify.annotations.NullMarked;
