/**
 * Commands that question a policy. Within the module it depends on {@code access}, {@code console}
 * and {@code records}.
 */
@NullMarked
package dev.sluice.cli.review;

import org.jspecify.annotations.NullMarked;
