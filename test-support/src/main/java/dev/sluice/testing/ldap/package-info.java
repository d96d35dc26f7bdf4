/** Directory servers on loopback: one in memory, for faults, and a real OpenLDAP. */
@NullMarked
package dev.sluice.testing.ldap;

import org.jspecify.annotations.NullMarked;
