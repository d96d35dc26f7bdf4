/**
 * {@code sluice approve}, which writes the list of an application's code. Within the module it
 * depends on {@code console}.
 */
@NullMarked
package dev.sluice.cli.approve;

import org.jspecify.annotations.NullMarked;
