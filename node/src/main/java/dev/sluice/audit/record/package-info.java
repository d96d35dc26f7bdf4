/**
 * What a record says, and how it is spelt and sealed as a line. The format is in
 * docs/journal-format.md. Within the module it depends on nothing.
 */
@NullMarked
package dev.sluice.audit.record;

import org.jspecify.annotations.NullMarked;
