/**
 * Spring MVC 3.2 and later, and so Spring Boot. Depends on {@code handler}, {@code policy} and
 * {@code finder}.
 */
@NullMarked
package dev.sluice.framework.spring;

import org.jspecify.annotations.NullMarked;
