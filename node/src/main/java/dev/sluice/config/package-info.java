/**
 * Reads a policy file as a whole: the rules, and beside them the settings of the node that applies
 * them. Within the module it depends on {@code audit.journal}, {@code host}, {@code ldap}, {@code
 * metrics}, {@code postgres} and {@code syslog}.
 */
@NullMarked
package dev.sluice.config;

import org.jspecify.annotations.NullMarked;
