package io.casemap.index.internal;

import io.casemap.Collation;
import io.casemap.internal.OctetBuffer;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.reading.SearchableTexts;
import io.casemap.mail.internal.reading.TextRole;
import io.casemap.mail.internal.reading.TextSink;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.text.TextKey;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the index holds of one message.
 *
 * @param texts for each field its texts as UTF-8 {@link Symbols}. Two more follow each text, so
 *     that a trigram starts at each of its characters. Null if the message is too large
 */
public record IndexEntry(long uid, @Nullable Map<IndexField, byte[]> texts, StoredFacts facts) {
  /** The most text that is indexed of a message, as written and as shown together. */
  public static final int MOST_OCTETS = 4 << 20;

  public static IndexEntry of(long uid, MailMessage message, Collation collation)
      throws IOException {
    Texts texts = new Texts(collation);
    if (message.header().truncated()) {
      texts.room = -1;
    } else {
      SearchableTexts.handOut(message, texts);
      message.requireDocumentsRead();
    }
    return new IndexEntry(uid, texts.finish(), StoredFacts.of(message));
  }

  /** About the heap that it holds. */
  public long octets() {
    return facts.octets().length
        + (texts == null ? 0 : texts.values().stream().mapToLong(text -> text.length).sum());
  }

  private static final class Texts implements TextSink {
    private final Collation collation;
    private final Map<IndexField, OctetBuffer> fields = new EnumMap<>(IndexField.class);
    private long room = MOST_OCTETS;

    /** The last text, held back in case the next is the same but for spacing and replaces it. */
    private @Nullable Held held;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Held(IndexField field, byte[] key, boolean converted) {}

    Texts(Collation collation) {
      this.collation = collation;
    }

    @Override
    public boolean wants(TextRole.Scope scope) {
      return true;
    }

    @Override
    public boolean isSatisfied() {
      return room < 0;
    }

    @Override
    public void take(TextRole role, byte[] octets, List<Charset> charsets) {
      IndexField field = IndexField.of(role);
      if (field == null || room < 0) {
        return;
      }
      TextKey text = Text.keyOf(octets, charsets, collation);
      byte[] key = text.key().octets();
      room -= Math.max(octets.length, key.length) + 1;
      if (held != null
          && held.field == field
          && held.converted == text.converted()
          && Spacing.isRespacing(held.key, key)) {
        held = null;
      }
      addHeld();
      if (role.scope() == TextRole.Scope.FIELD || role.markup()) {
        add(field, key, text.converted());
      } else {
        held = new Held(field, key, text.converted());
      }
    }

    @Override
    public OutputStream open(TextRole role, List<Charset> charsets) {
      return new ByteArrayOutputStream() {
        @Override
        public synchronized void write(byte[] octets, int offset, int length) {
          room = count + length > room ? -1 : room;
          super.write(octets, offset, room < 0 ? 0 : length);
        }

        @Override
        public void close() {
          take(role, toByteArray(), charsets);
        }
      };
    }

    private void addHeld() {
      if (held != null) {
        add(held.field, held.key, held.converted);
        held = null;
      }
    }

    private void add(IndexField field, byte[] key, boolean converted) {
      if (room >= 0) {
        OctetBuffer symbols =
            fields.computeIfAbsent(field, first -> new OctetBuffer(key.length + 16));
        Symbols.append(key, converted, symbols);
        symbols.appendCodePoint(Symbols.END);
        symbols.appendCodePoint(Symbols.END);
      }
    }

    @Nullable Map<IndexField, byte[]> finish() {
      addHeld();
      Map<IndexField, byte[]> texts = new EnumMap<>(IndexField.class);
      fields.forEach(
          (field, symbols) -> {
            // So that even an empty text has a trigram.
            symbols.appendCodePoint(Symbols.END);
            texts.put(field, symbols.toArray());
          });
      return room < 0 ? null : texts;
    }
  }
}
