package io.casemap.index.internal.lucene;

import io.casemap.index.internal.IndexQuery;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.StringHelper;

/**
 * The documents of one mailbox in one segment, from {@code first} to before {@code end}. Segments
 * are sorted by mailbox, so a search reads only this stretch of each term's documents, however much
 * mail others have.
 */
record MailboxRun(LeafReaderContext segment, int first, int end, BooleanSupplier abandoned) {
  private static final int STEPS_BETWEEN_CHECKS = 64;

  /** Takes documents that have not been removed, in order. */
  interface Visitor {
    void visit(int document, long uid) throws IOException;
  }

  void visitAll(Visitor visitor) throws IOException {
    visit(DocIdSetIterator.all(end - first), visitor);
  }

  void visitHits(IndexSearcher searcher, IndexQuery query, Visitor visitor) throws IOException {
    FixedBitSet hits = new FixedBitSet(end - first);
    for (IndexQuery.Substring needle : query.anyOf()) {
      if (Trigrams.isPrefix(needle)) {
        markPrefix(needle, hits);
      } else {
        Query phrase = searcher.rewrite(Trigrams.phrase(needle));
        markPhrase(searcher.createWeight(phrase, ScoreMode.COMPLETE_NO_SCORES, 1), hits);
      }
    }
    visit(new BitSetIterator(hits, hits.length()), visitor);
  }

  /** Lucene's PrefixQuery would collect the documents of all mailboxes first. */
  private void markPrefix(IndexQuery.Substring needle, FixedBitSet hits) throws IOException {
    BytesRef prefix = new BytesRef(needle.symbols());
    TermsEnum terms = Terms.getTerms(segment.reader(), needle.field().name()).iterator();
    BytesRef term = terms.seekCeil(prefix) == TermsEnum.SeekStatus.END ? null : terms.term();
    PostingsEnum documents = null;
    for (int step = 0; term != null && StringHelper.startsWith(term, prefix); step++) {
      stopIfAbandoned(step);
      documents = terms.postings(documents, PostingsEnum.NONE);
      for (int each = documents.advance(first); each < end; each = documents.nextDoc()) {
        hits.set(each - first);
      }
      term = terms.next();
    }
  }

  private void markPhrase(Weight phrase, FixedBitSet hits) throws IOException {
    Scorer scorer = phrase.scorer(segment);
    if (scorer == null) {
      return;
    }
    TwoPhaseIterator positions = scorer.twoPhaseIterator();
    // Joined with the run, the trigrams do not look for their next candidate in other mailboxes.
    DocIdSetIterator candidates =
        ConjunctionUtils.intersectIterators(
            List.of(
                DocIdSetIterator.range(first, end),
                positions == null ? scorer.iterator() : positions.approximation()));
    for (int step = 0; candidates.nextDoc() < end; step++) {
      stopIfAbandoned(step);
      int offset = candidates.docID() - first;
      if (!hits.get(offset) && (positions == null || positions.matches())) {
        hits.set(offset);
      }
    }
  }

  /** {@code offsets} count from the run's first document. */
  private void visit(DocIdSetIterator offsets, Visitor visitor) throws IOException {
    NumericDocValues uids = DocValues.getNumeric(segment.reader(), LuceneIndex.UID);
    Bits live = segment.reader().getLiveDocs();
    for (int step = 0; offsets.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; step++) {
      stopIfAbandoned(step);
      int document = first + offsets.docID();
      if ((live == null || live.get(document)) && uids.advanceExact(document)) {
        visitor.visit(document, uids.longValue());
      }
    }
  }

  private void stopIfAbandoned(int step) {
    if (step % STEPS_BETWEEN_CHECKS == 0 && abandoned.getAsBoolean()) {
      throw new CancellationException();
    }
  }
}
