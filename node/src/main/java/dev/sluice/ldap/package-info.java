/**
 * Copies people and groups from an LDAP directory in the background, and keeps the last good copy
 * on disk. Within the module it depends on {@code audit.record} and {@code host}.
 */
@NullMarked
package dev.sluice.ldap;

import org.jspecify.annotations.NullMarked;
