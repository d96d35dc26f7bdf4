/**
 * Copies people and groups from an LDAP directory in the background, and keeps the last good copy
 * on disk. Depends on {@code policy}, {@code yaml}, {@code name}, {@code host} and the journal's
 * events.
 */
@NullMarked
package dev.sluice.ldap;

import org.jspecify.annotations.NullMarked;
