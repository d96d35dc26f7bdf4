/**
 * Reads people's files as text, keeps their text harmless on output, and writes JSON. Depends on no
 * other package.
 */
@NullMarked
package dev.sluice.text;

import org.jspecify.annotations.NullMarked;
