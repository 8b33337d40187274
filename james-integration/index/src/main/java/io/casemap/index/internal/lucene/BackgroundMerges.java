package io.casemap.index.internal.lucene;

import java.io.IOException;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.IndexWriter;

/** Merges files on one core, beside the indexing. A large merge pauses for a smaller one. */
final class BackgroundMerges extends ConcurrentMergeScheduler {
  private static final int MOST_MERGES = 6;

  private volatile boolean erasing;

  BackgroundMerges() {
    setMaxMergesAndThreads(MOST_MERGES, 1);
    disableAutoIOThrottle();
  }

  /** Rewrites each file that holds removed documents, and waits for that. */
  void eraseRemoved(IndexWriter writer) throws IOException {
    erasing = true;
    try {
      // Lucene passes over files that are being merged, and such a merge may have begun before the
      // removal or end after this one.
      sync();
      writer.forceMergeDeletes();
      sync();
    } finally {
      erasing = false;
    }
  }

  /** Lucene holds up the indexing while many merges wait, which erasing may cause for hours. */
  @Override
  protected synchronized boolean maybeStall(MergeSource merges) {
    return erasing ? mergeThreadCount() < MOST_MERGES : super.maybeStall(merges);
  }

  /** The writer's next call fails with this cause, so it need not be printed as well. */
  @Override
  protected void handleMergeException(Throwable cause) {}
}
