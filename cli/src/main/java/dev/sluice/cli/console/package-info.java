/**
 * What every command shares: options, exit statuses, output and progress. Within the module it
 * depends on {@code database} and {@code records}.
 */
@NullMarked
package dev.sluice.cli.console;

import org.jspecify.annotations.NullMarked;
