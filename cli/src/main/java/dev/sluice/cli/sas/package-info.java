/**
 * The commands for a SAS site: its exported permissions in, and the guard for its server out.
 * Within the module it depends on {@code console}.
 */
@NullMarked
package dev.sluice.cli.sas;

import org.jspecify.annotations.NullMarked;
