package io.casemap.index.internal.lucene;

import java.io.IOException;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RateLimitedIndexOutput;
import org.apache.lucene.store.RateLimiter;

/** Merges files on one core, beside the indexing. A large merge pauses for a smaller one. */
final class BackgroundMerges extends ConcurrentMergeScheduler {
  private static final int MOST_MERGES = 6;

  private final RateLimiter erasingLimiter;
  private volatile boolean erasing;

  BackgroundMerges(RateLimiter erasingLimiter) {
    this.erasingLimiter = erasingLimiter;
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

  /** Lucene's own limit for forced merges does not hold for those that only erase. */
  @Override
  public Directory wrapForMerge(MergePolicy.OneMerge merge, Directory files) {
    Directory pausable = super.wrapForMerge(merge, files);
    if (!erasing || merge.segments.stream().noneMatch(SegmentCommitInfo::hasDeletions)) {
      return pausable;
    }
    return new FilterDirectory(pausable) {
      @Override
      public IndexOutput createOutput(String name, IOContext context) throws IOException {
        return new RateLimitedIndexOutput(erasingLimiter, super.createOutput(name, context));
      }
    };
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
