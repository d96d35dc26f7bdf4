/**
 * What the command reads from a fleet's database, and the revisions that it pushes. Within the
 * module it depends on {@code records} and {@code verify}.
 */
@NullMarked
package dev.sluice.cli.database;

import org.jspecify.annotations.NullMarked;
