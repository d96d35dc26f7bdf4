/**
 * Puts together all that runs for one policy file, and takes it apart again. Within the module it
 * depends on {@code audit}, {@code audit.journal}, {@code audit.sink}, {@code code}, {@code
 * config}, {@code host}, {@code inventory}, {@code monitor}, {@code postgres}, {@code reload},
 * {@code status} and {@code syslog}.
 */
@NullMarked
package dev.sluice.guard;

import org.jspecify.annotations.NullMarked;
