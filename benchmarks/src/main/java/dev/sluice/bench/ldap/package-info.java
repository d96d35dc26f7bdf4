/** Reading a large directory from a real OpenLDAP, and deciding by it. */
@NullMarked
package dev.sluice.bench.ldap;

import org.jspecify.annotations.NullMarked;
