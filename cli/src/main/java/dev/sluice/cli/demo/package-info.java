/**
 * {@code sluice demo}: the sample applications on an embedded Tomcat, behind the real Valve. Within
 * the module it depends on {@code approve}, {@code console}, {@code suggest}, {@code records} and
 * {@code verify}.
 */
@NullMarked
package dev.sluice.cli.demo;

import org.jspecify.annotations.NullMarked;
