package io.casemap.index.internal.lucene;

import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexField;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.internal.vectorization.VectorizationProvider;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.RateLimiter;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;

/** One Lucene index for all mailboxes, with a document for each message. */
public final class LuceneIndex implements MessageIndex {
  static final String MAILBOX = "mailbox";
  static final String OWNED_MAILBOX = "owned mailbox";

  /** The UID, negated for a message whose text is too large to index. */
  static final String UID = "uid";

  static final String FACTS = "facts";
  private static final String MAILBOX_ID = "mailbox id";
  private static final String MESSAGE = "message";
  private static final FieldType TEXT = new FieldType(TextField.TYPE_NOT_STORED);
  private static final double GENTLE_MB_PER_SECOND = 10;
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** The note's key in the data of a commit. */
  private static final String NOTE = "casemap.note.progress";

  /**
   * Lucene logs advice to set a JVM flag for vector instructions, which the plugin's copy never
   * uses. This field keeps the logger, and so the filter that silences it, from being collected.
   */
  private static final Logger VECTOR_ADVICE =
      Logger.getLogger(VectorizationProvider.class.getName());

  static {
    TEXT.setOmitNorms(true);
    VECTOR_ADVICE.setFilter(line -> false);
  }

  private final IndexFolder folder;
  private final IndexWriter writer;
  private final BackgroundMerges merges;
  private final RateLimiter limiter;

  /** Held while entries change or are published, since a purge publishes from another thread. */
  private final Object writing = new Object();

  private final Set<String> changedIds = new HashSet<>();
  private Snapshot current;

  private LuceneIndex(
      IndexFolder folder, IndexWriter writer, BackgroundMerges merges, RateLimiter limiter)
      throws IOException {
    this.folder = folder;
    this.writer = writer;
    this.merges = merges;
    this.limiter = limiter;
    this.current = new Snapshot(DirectoryReader.open(writer));
  }

  public static Opener in(Path path) {
    return in(path, () -> new RateLimiter.SimpleRateLimiter(NO_LIMIT));
  }

  static Opener in(Path path, Supplier<RateLimiter> limiters) {
    return (format, discarded) -> {
      IndexFolder folder = IndexFolder.open(path, format, discarded);
      IndexWriter writer = null;
      try {
        RateLimiter limiter = limiters.get();
        BackgroundMerges merges = new BackgroundMerges(limiter);
        writer = new IndexWriter(folder.directory(), configuration(merges));
        updateCommitData(writer, IndexFolder.FORMAT, before -> format.description());
        writer.commit();
        return new LuceneIndex(folder, writer, merges, limiter);
      } catch (IOException | RuntimeException e) {
        IOUtils.closeWhileHandlingException(writer, folder);
        throw e;
      }
    };
  }

  /** Few segments keep the index small. The sorting makes each {@link MailboxRun}. */
  private static IndexWriterConfig configuration(BackgroundMerges merges) {
    return new IndexWriterConfig(null)
        .setIndexSort(new Sort(new SortField(MAILBOX, SortField.Type.STRING)))
        .setRAMBufferSizeMB(32)
        .setCommitOnClose(false)
        .setMergeScheduler(merges)
        .setMergePolicy(
            new TieredMergePolicy()
                .setSegmentsPerTier(4)
                .setMaxMergeAtOnce(4)
                .setForceMergeDeletesPctAllowed(0));
  }

  @Override
  public boolean isShared() {
    return false;
  }

  /** Local files fail when they are damaged or the disk is full, and opening checks for both. */
  @Override
  public boolean isUsableAfterFailure() {
    return false;
  }

  @Override
  public void add(IndexedMailbox mailbox, List<IndexEntry> entries) throws IOException {
    for (IndexEntry entry : entries) {
      Term message = new Term(MESSAGE, mailbox.nameOf(entry.uid()));
      Map<IndexField, byte[]> texts = entry.texts();
      List<Field> document = new ArrayList<>();
      document.add(new SortedDocValuesField(MAILBOX, new BytesRef(mailbox.name())));
      document.add(new StringField(MAILBOX, mailbox.name(), Field.Store.NO));
      document.add(new StringField(MESSAGE, message.bytes(), Field.Store.NO));
      document.add(new StringField(MAILBOX_ID, mailbox.id(), Field.Store.NO));
      document.add(new StringField(OWNED_MAILBOX, mailbox.serialize(), Field.Store.NO));
      document.add(new NumericDocValuesField(UID, texts == null ? -entry.uid() : entry.uid()));
      document.add(new BinaryDocValuesField(FACTS, new BytesRef(entry.facts().octets())));
      if (texts != null) {
        texts.forEach(
            (field, text) -> document.add(new Field(field.name(), new Trigrams(text), TEXT)));
      }
      change(mailbox.id(), () -> writer.updateDocument(message, document));
    }
  }

  private void change(String mailboxId, IOSupplier<Long> write) throws IOException {
    synchronized (writing) {
      changedIds.add(mailboxId);
      write.get();
    }
  }

  @Override
  public void remove(IndexedMailbox mailbox, long[] uids) throws IOException {
    for (long uid : uids) {
      change(mailbox.id(), () -> writer.deleteDocuments(new Term(MESSAGE, mailbox.nameOf(uid))));
    }
  }

  @Override
  public long removeMailbox(String mailboxId) throws IOException {
    Term mailbox = new Term(MAILBOX_ID, mailboxId);
    long count = read(snapshot -> snapshot.count(mailbox));
    change(mailboxId, () -> writer.deleteDocuments(mailbox));
    return count;
  }

  @Override
  public void publish() throws IOException {
    synchronized (writing) {
      Snapshot earlier = current;
      DirectoryReader later = DirectoryReader.openIfChanged(earlier.reader, writer);
      if (later != null) {
        synchronized (this) {
          current = earlier.next(later, changedIds);
        }
        earlier.reader.decRef();
      }
      changedIds.clear();
    }
  }

  @Override
  public void save() throws IOException {
    writer.commit();
  }

  /** Ignores {@code abandoned}: closing the index is what stops a purge. */
  @Override
  public void purge(Pace pace, BooleanSupplier abandoned) throws IOException {
    limiter.setMBPerSec(pace == Pace.GENTLE ? GENTLE_MB_PER_SECOND : NO_LIMIT);
    publish();
    save();
    merges.eraseRemoved(writer);
    publish();
    save();
    writer.deleteUnusedFiles();
  }

  @Override
  public void hurry() {
    limiter.setMBPerSec(NO_LIMIT);
  }

  @Override
  public void verify() throws IOException {
    read(
        snapshot -> {
          folder.verify(snapshot.reader, limiter);
          return true;
        });
  }

  @Override
  public String updateNote(UnaryOperator<String> change) {
    return updateCommitData(writer, NOTE, change);
  }

  private static String updateCommitData(
      IndexWriter writer, String key, UnaryOperator<String> change) {
    Map<String, String> data = new HashMap<>();
    writer.getLiveCommitData().forEach(entry -> data.put(entry.getKey(), entry.getValue()));
    String before = data.getOrDefault(key, "");
    String after = change.apply(before);
    if (!after.equals(before)) {
      data.put(key, after);
      writer.setLiveCommitData(data.entrySet());
    }
    return after;
  }

  @Override
  public List<Findings> find(
      List<IndexedMailbox> mailboxes, List<IndexQuery> queries, BooleanSupplier abandoned)
      throws IOException {
    List<Findings> findings = new ArrayList<>();
    for (IndexedMailbox mailbox : mailboxes) {
      findings.add(read(snapshot -> snapshot.find(mailbox, queries, abandoned)));
    }
    return findings;
  }

  @Override
  public void readFacts(
      Map<IndexedMailbox, long[]> uids,
      Function<IndexedMailbox, FactReader> readers,
      BooleanSupplier abandoned)
      throws IOException {
    read(
        snapshot -> {
          for (Map.Entry<IndexedMailbox, long[]> each : uids.entrySet()) {
            snapshot.readFacts(
                each.getKey(), each.getValue(), readers.apply(each.getKey()), abandoned);
          }
          return true;
        });
  }

  @Override
  public List<IndexedMailbox> mailboxes() throws IOException {
    return read(Snapshot::mailboxes);
  }

  @Override
  public Size size() throws IOException {
    return read(snapshot -> new Size(snapshot.reader.numDocs(), folder.bytes()));
  }

  private <T> T read(IOFunction<Snapshot, T> reading) throws IOException {
    Snapshot snapshot;
    synchronized (this) {
      snapshot = current;
      snapshot.reader.incRef();
    }
    try {
      return reading.apply(snapshot);
    } finally {
      snapshot.reader.decRef();
    }
  }

  @Override
  public void close() throws IOException {
    hurry();
    synchronized (writing) {
      IOUtils.close(current.reader, writer, folder);
    }
  }
}
