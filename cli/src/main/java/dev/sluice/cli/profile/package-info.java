/** The commands that show the bundled profiles. Within the module it depends on {@code console}. */
@NullMarked
package dev.sluice.cli.profile;

import org.jspecify.annotations.NullMarked;
