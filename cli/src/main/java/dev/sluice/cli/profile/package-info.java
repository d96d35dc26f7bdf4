/** The commands that show the bundled profiles. Depends on {@code console} and core. */
@NullMarked
package dev.sluice.cli.profile;

import org.jspecify.annotations.NullMarked;
