/**
 * SAS 9: its profiles, its spellings of a name, {@code replay}, and the pages that its clients
 * expect. Depends on {@code policy}, {@code name} and {@code finder}.
 */
@NullMarked
package dev.sluice.framework.sas;

import org.jspecify.annotations.NullMarked;
