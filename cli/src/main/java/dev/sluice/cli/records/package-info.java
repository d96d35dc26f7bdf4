/** Finds records, and reads them from a journal. Depends on no other package of the command. */
@NullMarked
package dev.sluice.cli.records;

import org.jspecify.annotations.NullMarked;
