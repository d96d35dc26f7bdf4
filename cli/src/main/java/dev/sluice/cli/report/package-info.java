/**
 * One self-contained HTML page for an auditor. Within the module it depends on {@code access},
 * {@code console}, {@code database}, {@code programs}, {@code records}, {@code review}, {@code
 * trail} and {@code verify}.
 */
@NullMarked
package dev.sluice.cli.report;

import org.jspecify.annotations.NullMarked;
