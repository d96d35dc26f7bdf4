/**
 * What a sign-on proxy says of a caller: their name and groups, in headers or a signed token, and
 * their address. Keys come from outside, through {@code KeySupply}. Depends on {@code decision},
 * {@code finder}, {@code policy}, {@code name}, {@code log} and {@code text}.
 */
@NullMarked
package dev.sluice.signon;

import org.jspecify.annotations.NullMarked;
