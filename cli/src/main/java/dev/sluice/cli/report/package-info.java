/**
 * One self-contained HTML page for an auditor. Depends on {@code access}, {@code console}, {@code
 * review}, {@code trail} and core.
 */
@NullMarked
package dev.sluice.cli.report;

import org.jspecify.annotations.NullMarked;
