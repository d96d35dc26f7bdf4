package dev.sluice.finder;

import java.util.List;

/** One way in which a request can name a program. */
interface NameSource {
  /** Adds the names in what the search has read so far. It may be asked again, with more read. */
  void find(NameSearch search, List<RequestedName> names);
}
