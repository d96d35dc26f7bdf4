/**
 * Previews a read of the directory, and releases one that was held back. Within the module it
 * depends on {@code access} and {@code console}.
 */
@NullMarked
package dev.sluice.cli.ldap;

import org.jspecify.annotations.NullMarked;
