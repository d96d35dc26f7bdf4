/** The list of the frameworks that Sluice knows. Each has a package beneath this one. */
@NullMarked
package dev.sluice.framework;

import org.jspecify.annotations.NullMarked;
