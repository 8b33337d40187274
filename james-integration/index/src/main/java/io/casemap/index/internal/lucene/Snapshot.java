package io.casemap.index.internal.lucene;

import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex.Coverage;
import io.casemap.index.internal.MessageIndex.FactReader;
import io.casemap.index.internal.MessageIndex.Findings;
import io.casemap.index.internal.StoredFacts;
import io.casemap.index.internal.Uids;
import io.casemap.internal.BoundedCache;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;

/** The index at one moment. */
final class Snapshot {
  private static final int MOST_UIDS_REMEMBERED = 2 << 20;

  /** What a remembered mailbox counts for, beside its UIDs. */
  private static final int UIDS_PER_MAILBOX = 64;

  final DirectoryReader reader;
  private final IndexSearcher searcher;
  private final BoundedCache<IndexedMailbox, Coverage> coverages;

  Snapshot(DirectoryReader reader) {
    this(reader, new BoundedCache<>(MOST_UIDS_REMEMBERED, Snapshot::weigh));
  }

  private static long weigh(IndexedMailbox mailbox, Coverage coverage) {
    return (long) UIDS_PER_MAILBOX + coverage.searchable().length + coverage.tooLarge().length;
  }

  private Snapshot(DirectoryReader reader, BoundedCache<IndexedMailbox, Coverage> coverages) {
    this.reader = reader;
    this.coverages = coverages;
    this.searcher = new IndexSearcher(reader);
    // The cache would run a repeated query on all mailboxes.
    searcher.setQueryCache(null);
  }

  /** A later moment, which knows all that this one does of the mailboxes that have not changed. */
  Snapshot next(DirectoryReader later, Set<String> changedIds) {
    return new Snapshot(later, coverages.copyOf(mailbox -> !changedIds.contains(mailbox.id())));
  }

  Findings find(IndexedMailbox mailbox, List<IndexQuery> queries, BooleanSupplier abandoned)
      throws IOException {
    List<MailboxRun> runs = runs(mailbox, abandoned);
    List<long[]> hits = new ArrayList<>();
    for (IndexQuery query : queries) {
      LongStream.Builder uids = LongStream.builder();
      for (MailboxRun run : runs) {
        run.visitHits(searcher, query, (document, uid) -> uids.add(uid));
      }
      hits.add(uids.build().toArray());
    }
    Coverage coverage = coverages.get(mailbox);
    if (coverage == null) {
      coverage = coverage(runs);
      coverages.put(mailbox, coverage);
    }
    return new Findings(coverage, hits);
  }

  private static Coverage coverage(List<MailboxRun> runs) throws IOException {
    LongStream.Builder searchable = LongStream.builder();
    LongStream.Builder tooLarge = LongStream.builder();
    for (MailboxRun run : runs) {
      run.visitAll((document, uid) -> (uid > 0 ? searchable : tooLarge).add(Math.abs(uid)));
    }
    return new Coverage(searchable.build().sorted().toArray(), tooLarge.build().sorted().toArray());
  }

  void readFacts(IndexedMailbox mailbox, long[] uids, FactReader facts, BooleanSupplier abandoned)
      throws IOException {
    for (MailboxRun run : runs(mailbox, abandoned)) {
      BinaryDocValues stored = DocValues.getBinary(run.segment().reader(), LuceneIndex.FACTS);
      run.visitAll(
          (document, signedUid) -> {
            long uid = Math.abs(signedUid);
            if (Uids.has(uids, uid) && stored.advanceExact(document)) {
              facts.read(uid, new StoredFacts(BytesRef.deepCopyOf(stored.binaryValue()).bytes));
            }
          });
    }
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
    return searcher.count(new TermQuery(term));
  }

  private List<MailboxRun> runs(IndexedMailbox mailbox, BooleanSupplier abandoned)
      throws IOException {
    List<MailboxRun> runs = new ArrayList<>();
    BytesRef name = new BytesRef(mailbox.name());
    for (LeafReaderContext segment : reader.leaves()) {
      TermsEnum names = Terms.getTerms(segment.reader(), LuceneIndex.MAILBOX).iterator();
      if (names.seekExact(name)) {
        int first = names.postings(null, PostingsEnum.NONE).nextDoc();
        runs.add(new MailboxRun(segment, first, first + names.docFreq(), abandoned));
      }
    }
    return runs;
  }
}
