/**
 * Reads a policy file as a whole: the rules, and beside them the settings of the node that applies
 * them. Depends on {@code policy}, {@code yaml} and the settings of the journal and of {@code
 * postgres}.
 */
@NullMarked
package dev.sluice.config;

import org.jspecify.annotations.NullMarked;
