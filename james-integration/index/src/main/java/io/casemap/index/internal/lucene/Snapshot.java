package io.casemap.index.internal.lucene;

import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.StoredFacts;
import io.casemap.internal.BoundedCache;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/** The index at one moment. */
final class Snapshot {
  private static final int MOST_UIDS_REMEMBERED = 2 << 20;

  /** What a remembered mailbox counts for, beside its UIDs. */
  private static final int UIDS_PER_MAILBOX = 64;

  private static final int DOCUMENTS_BETWEEN_CHECKS = 64;

  final DirectoryReader reader;
  private final BoundedCache<IndexedMailbox, MessageIndex.Coverage> coverages;

  /** Takes the documents of one segment, in order. */
  private interface Visitor {
    void visit(int document, long uid) throws IOException;
  }

  private interface Visitors {
    Visitor of(LeafReader segment) throws IOException;
  }

  Snapshot(DirectoryReader reader) {
    this(
        reader,
        new BoundedCache<>(
            MOST_UIDS_REMEMBERED,
            (mailbox, coverage) ->
                (long) UIDS_PER_MAILBOX
                    + coverage.searchable().length
                    + coverage.tooLarge().length));
  }

  private Snapshot(
      DirectoryReader reader, BoundedCache<IndexedMailbox, MessageIndex.Coverage> coverages) {
    this.reader = reader;
    this.coverages = coverages;
  }

  private static IndexSearcher searcher(DirectoryReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  /** A later moment, which knows all that this one does of the mailboxes that have not changed. */
  Snapshot next(DirectoryReader later, Set<String> changedIds) {
    return new Snapshot(later, coverages.copyOf(mailbox -> !changedIds.contains(mailbox.id())));
  }

  MessageIndex.Coverage coverage(IndexedMailbox mailbox, BooleanSupplier abandoned)
      throws IOException {
    MessageIndex.Coverage coverage = coverages.get(mailbox);
    if (coverage == null) {
      long[] all = uids(within(mailbox), abandoned);
      Arrays.sort(all);
      coverage =
          new MessageIndex.Coverage(
              LongStream.of(all).filter(uid -> uid > 0).toArray(),
              LongStream.of(all).filter(uid -> uid < 0).map(uid -> -uid).sorted().toArray());
      coverages.put(mailbox, coverage);
    }
    return coverage;
  }

  long[] hits(IndexedMailbox mailbox, IndexQuery query, BooleanSupplier abandoned)
      throws IOException {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    query
        .anyOf()
        .forEach(substring -> any.add(Trigrams.query(substring), BooleanClause.Occur.SHOULD));
    return uids(
        new BooleanQuery.Builder()
            .add(within(mailbox), BooleanClause.Occur.FILTER)
            .add(any.build(), BooleanClause.Occur.FILTER)
            .build(),
        abandoned);
  }

  void readFacts(
      IndexedMailbox mailbox,
      long[] uids,
      MessageIndex.FactReader factReader,
      BooleanSupplier abandoned)
      throws IOException {
    visit(
        within(mailbox),
        abandoned,
        segment -> {
          BinaryDocValues facts = DocValues.getBinary(segment, LuceneIndex.FACTS);
          return (document, uid) -> {
            if (Arrays.binarySearch(uids, Math.abs(uid)) >= 0 && facts.advanceExact(document)) {
              factReader.read(
                  Math.abs(uid), new StoredFacts(BytesRef.deepCopyOf(facts.binaryValue()).bytes));
            }
          };
        });
  }

  List<IndexedMailbox> mailboxes() throws IOException {
    List<IndexedMailbox> mailboxes = new ArrayList<>();
    Terms terms = MultiTerms.getTerms(reader, LuceneIndex.OWNED_MAILBOX);
    TermsEnum each = terms == null ? TermsEnum.EMPTY : terms.iterator();
    for (BytesRef term = each.next(); term != null; term = each.next()) {
      String name = term.utf8ToString();
      if (count(new Term(LuceneIndex.OWNED_MAILBOX, name)) > 0) {
        mailboxes.add(IndexedMailbox.parse(name));
      }
    }
    return mailboxes;
  }

  long count(Term term) throws IOException {
    return searcher(reader).count(new TermQuery(term));
  }

  private static Query within(IndexedMailbox mailbox) {
    return new TermQuery(new Term(LuceneIndex.MAILBOX, mailbox.name()));
  }

  private long[] uids(Query query, BooleanSupplier abandoned) throws IOException {
    LongStream.Builder uids = LongStream.builder();
    visit(query, abandoned, segment -> (document, uid) -> uids.add(uid));
    return uids.build().toArray();
  }

  private void visit(Query query, BooleanSupplier abandoned, Visitors visitors) throws IOException {
    // A needle of one or two symbols walks many terms before it gives its first document.
    DirectoryReader stoppable =
        ExitableDirectoryReader.wrap(
            reader,
            () -> {
              stopIf(abandoned);
              return false;
            });
    IndexSearcher searcher = searcher(stoppable);
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    for (LeafReaderContext segment : stoppable.leaves()) {
      stopIf(abandoned);
      Scorer scorer = weight.scorer(segment);
      if (scorer != null) {
        visit(segment.reader(), scorer, abandoned, visitors.of(segment.reader()));
      }
    }
  }

  private static void visit(
      LeafReader segment, Scorer scorer, BooleanSupplier abandoned, Visitor visitor)
      throws IOException {
    NumericDocValues uids = DocValues.getNumeric(segment, LuceneIndex.UID);
    Bits live = segment.getLiveDocs();
    // We check the candidates ourselves, so that a long run of them without a match can be ended.
    TwoPhaseIterator phrases = scorer.twoPhaseIterator();
    DocIdSetIterator candidates = phrases == null ? scorer.iterator() : phrases.approximation();
    for (int seen = 1; candidates.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; seen++) {
      int document = candidates.docID();
      if (seen % DOCUMENTS_BETWEEN_CHECKS == 0) {
        stopIf(abandoned);
      }
      if ((live == null || live.get(document))
          && (phrases == null || phrases.matches())
          && uids.advanceExact(document)) {
        visitor.visit(document, uids.longValue());
      }
    }
  }

  private static void stopIf(BooleanSupplier abandoned) {
    if (abandoned.getAsBoolean()) {
      throw new CancellationException();
    }
  }
}
