/**
 * Records as other systems want them: OCSF and ECS, and within a limit on size. Within the module
 * it depends on {@code audit.record}.
 */
@NullMarked
package dev.sluice.audit.export;

import org.jspecify.annotations.NullMarked;
