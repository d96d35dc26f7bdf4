/**
 * Records as other systems want them: OCSF and ECS, and within a limit on size. Depends on {@code
 * record} and {@code text}.
 */
@NullMarked
package dev.sluice.audit.export;

import org.jspecify.annotations.NullMarked;
