/** Checks a journal, and writes nothing. Depends on no other package of the command. */
@NullMarked
package dev.sluice.cli.verify;

import org.jspecify.annotations.NullMarked;
