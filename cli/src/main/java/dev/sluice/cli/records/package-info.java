/** Finds records, and reads them from a journal. Within the module it depends on nothing. */
@NullMarked
package dev.sluice.cli.records;

import org.jspecify.annotations.NullMarked;
