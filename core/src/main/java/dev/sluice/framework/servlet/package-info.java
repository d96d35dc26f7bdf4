/** The profile {@code handlers}. Depends on {@code policy}. */
@NullMarked
package dev.sluice.framework.servlet;

import org.jspecify.annotations.NullMarked;
