/**
 * Lists what each app can run, with who may run it and its use. Within the module it depends on
 * {@code access}, {@code console} and {@code database}.
 */
@NullMarked
package dev.sluice.cli.programs;

import org.jspecify.annotations.NullMarked;
