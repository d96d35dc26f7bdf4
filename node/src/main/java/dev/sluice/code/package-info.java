/**
 * Holds each deployed application to its list of approved code, and tells of drift. Within the
 * module it depends on {@code host} and {@code status}.
 */
@NullMarked
package dev.sluice.code;

import org.jspecify.annotations.NullMarked;
