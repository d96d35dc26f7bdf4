/** What a site would deploy in place of Sluice. These classes go into the application. */
@NullMarked
package dev.sluice.bench.site.peers;

import org.jspecify.annotations.NullMarked;
