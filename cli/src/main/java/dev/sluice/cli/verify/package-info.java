/** Checks a journal, and writes nothing. Within the module it depends on nothing. */
@NullMarked
package dev.sluice.cli.verify;

import org.jspecify.annotations.NullMarked;
