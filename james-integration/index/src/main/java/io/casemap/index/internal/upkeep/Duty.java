package io.casemap.index.internal.upkeep;

import java.io.IOException;

/** One kind of work of the indexing thread. The duties take turns, so each step is short. */
interface Duty {
  /** Does a little of what is due. Returns false if nothing was. */
  boolean step(MailboxUpdater updater) throws IOException;
}
