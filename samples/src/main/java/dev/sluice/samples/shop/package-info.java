/** An ordinary application: a servlet for each job, and no check of its own. */
@NullMarked
package dev.sluice.samples.shop;

import org.jspecify.annotations.NullMarked;
