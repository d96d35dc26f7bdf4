/**
 * What happens to one request at each checkpoint, in any container. {@code GuardedRequest.pass}
 * finds, decides, records and answers. It sees the container through {@code Exchange}, and the node
 * through {@code Audit}. Depends on the rest of core, but on no framework.
 */
@NullMarked
package dev.sluice.checkpoint;

import org.jspecify.annotations.NullMarked;
