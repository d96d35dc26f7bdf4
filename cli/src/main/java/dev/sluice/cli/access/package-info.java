/**
 * What a policy lets people do, and what they were recorded doing, as questions for the Judge.
 * Within the module it depends on {@code console}, {@code database} and {@code records}.
 */
@NullMarked
package dev.sluice.cli.access;

import org.jspecify.annotations.NullMarked;
