/**
 * Puts Sluice into a Tomcat, checks it there and takes it out again. Within the module it depends
 * on {@code access}, {@code console}, {@code review} and {@code status}.
 */
@NullMarked
package dev.sluice.cli.install;

import org.jspecify.annotations.NullMarked;
