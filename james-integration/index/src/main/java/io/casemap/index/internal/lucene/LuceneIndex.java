package io.casemap.index.internal.lucene;

import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexField;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.MessageIndex.Findings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;

/** One Lucene index for all mailboxes, with a document for each message. */
public final class LuceneIndex implements MessageIndex {
  static final String MAILBOX = "mailbox";
  static final String OWNED_MAILBOX = "owned mailbox";

  /** Negative for a message that is too large. */
  static final String UID = "uid";

  static final String FACTS = "facts";
  private static final String MAILBOX_ID = "mailbox id";
  private static final String MESSAGE = "message";
  private static final FieldType TEXT = textType();

  private final IndexFolder folder;
  private final IndexWriter writer;
  private final Map<IndexField, Trigrams> trigrams = new EnumMap<>(IndexField.class);
  private final Set<String> changedIds = new HashSet<>();
  private Snapshot current;

  private LuceneIndex(IndexFolder folder, IndexWriter writer) throws IOException {
    this.folder = folder;
    this.writer = writer;
    this.current = new Snapshot(DirectoryReader.open(writer));
  }

  public static Opener in(Path path) {
    return (format, discarded) -> {
      IndexFolder folder = IndexFolder.open(path, format, discarded);
      IndexWriter writer = null;
      try {
        writer = new IndexWriter(folder.directory(), configuration());
        writer.setLiveCommitData(Map.of(IndexFolder.FORMAT, format.description()).entrySet());
        writer.commit();
        return new LuceneIndex(folder, writer);
      } catch (IOException | RuntimeException e) {
        IOUtils.closeWhileHandlingException(writer, folder);
        throw e;
      }
    };
  }

  /** Merging on the writing thread keeps the index to one core. Few segments keep it small. */
  private static IndexWriterConfig configuration() {
    return new IndexWriterConfig(null)
        .setRAMBufferSizeMB(32)
        .setCommitOnClose(false)
        .setMergeScheduler(new SerialMergeScheduler())
        .setMergePolicy(
            new TieredMergePolicy()
                .setSegmentsPerTier(4)
                .setMaxMergeAtOnce(4)
                .setForceMergeDeletesPctAllowed(0));
  }

  private static FieldType textType() {
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    type.setOmitNorms(true);
    type.freeze();
    return type;
  }

  @Override
  public void add(IndexedMailbox mailbox, List<IndexEntry> entries) throws IOException {
    changedIds.add(mailbox.id());
    for (IndexEntry entry : entries) {
      Term message = message(mailbox, entry.uid());
      Map<IndexField, byte[]> texts = entry.texts();
      List<Field> document = new ArrayList<>();
      document.add(new StringField(MESSAGE, message.bytes(), Field.Store.NO));
      document.add(new StringField(MAILBOX, mailbox.name(), Field.Store.NO));
      document.add(new StringField(MAILBOX_ID, mailbox.id(), Field.Store.NO));
      document.add(new StringField(OWNED_MAILBOX, mailbox.serialize(), Field.Store.NO));
      document.add(new NumericDocValuesField(UID, texts == null ? -entry.uid() : entry.uid()));
      document.add(new BinaryDocValuesField(FACTS, new BytesRef(entry.facts().octets())));
      if (texts != null) {
        texts.forEach(
            (field, symbols) ->
                document.add(
                    new Field(
                        field.name(),
                        trigrams.computeIfAbsent(field, first -> new Trigrams()).of(symbols),
                        TEXT)));
      }
      writer.updateDocument(message, document);
    }
  }

  private static Term message(IndexedMailbox mailbox, long uid) {
    return new Term(MESSAGE, mailbox.name() + "/" + uid);
  }

  @Override
  public void remove(IndexedMailbox mailbox, long[] uids) throws IOException {
    changedIds.add(mailbox.id());
    for (long uid : uids) {
      writer.deleteDocuments(message(mailbox, uid));
    }
  }

  @Override
  public void removeMailbox(String mailboxId) throws IOException {
    changedIds.add(mailboxId);
    writer.deleteDocuments(new Term(MAILBOX_ID, mailboxId));
  }

  @Override
  public void publish() throws IOException {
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

  @Override
  public void save() throws IOException {
    writer.commit();
  }

  @Override
  public void purge() throws IOException {
    publish();
    writer.forceMergeDeletes();
    publish();
    save();
    writer.deleteUnusedFiles();
  }

  @Override
  public Findings find(IndexedMailbox mailbox, List<IndexQuery> queries) throws IOException {
    return read(
        snapshot -> {
          List<long[]> hits = new ArrayList<>();
          for (IndexQuery query : queries) {
            hits.add(snapshot.hits(mailbox, query));
          }
          return new Findings(snapshot.coverage(mailbox), hits);
        });
  }

  @Override
  public void readFacts(IndexedMailbox mailbox, long[] uids, FactReader reader) throws IOException {
    read(
        snapshot -> {
          snapshot.readFacts(mailbox, uids, reader);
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
    IOUtils.close(current.reader, writer, folder);
  }
}
