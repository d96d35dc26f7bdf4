/**
 * A request in, the names of its programs out. Each source of names is a {@code NameSource}; what a
 * profile cannot say as data is in a dialect's class. Depends on {@code name}, {@code request},
 * {@code policy}, {@code decision} and {@code text}.
 */
@NullMarked
package dev.sluice.finder;

import org.jspecify.annotations.NullMarked;
