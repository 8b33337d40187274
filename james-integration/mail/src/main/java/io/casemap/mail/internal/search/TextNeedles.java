package io.casemap.mail.internal.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.Needles;
import io.casemap.internal.search.KeyFinder;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.text.TextKey;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Search strings that are looked for in one pass, each known by its index. Unconverted text is
 * searched for them unprepared (RFC 5255 section 4.6). Immutable.
 */
public final class TextNeedles {
  /** A key can be eleven times as long as its text, so only a short text gets its whole key. */
  private static final int SHORT_TEXT = 64 * 1024;

  /** A label that names no charset, so that a scanner compares just the octets. */
  private static final String NO_CHARSET = "octets";

  private final Collation collation;
  private final List<String> texts;
  private final Needles prepared;

  /** Made on first use. Threads may race to do so, since it is immutable. */
  private @Nullable Needles unprepared;

  public TextNeedles(Collation collation, List<String> texts) {
    this.collation = collation;
    this.texts = List.copyOf(texts);
    this.prepared = collation.needles(texts);
  }

  /** An upper estimate of the heap that these texts take once they are compiled, in both forms. */
  public static long weigh(Collation collation, Collection<String> texts) {
    long prepared = 0;
    long unprepared = 0;
    for (String text : texts) {
      prepared += collation.key(text).length();
      unprepared += Collation.OCTET.key(text).length();
    }
    return KeyFinder.weigh(texts.size(), prepared) + KeyFinder.weigh(texts.size(), unprepared);
  }

  public Needles needles(boolean forConverted) {
    if (forConverted) {
      return prepared;
    }
    Needles known = unprepared;
    if (known == null) {
      known = Collation.OCTET.needles(texts);
      unprepared = known;
    }
    return known;
  }

  int size() {
    return texts.size();
  }

  BitSet foundIn(TextKey text) {
    return needles(text.converted()).foundIn(text.key());
  }

  public BitSet foundIn(Text text) {
    return needles(text.converted()).foundIn(text.octets(), UTF_8);
  }

  public boolean anyIn(Text text) {
    return !foundIn(text).isEmpty();
  }

  /** The text is in the first of the charsets that fits all of it, or else is just octets. */
  BitSet foundIn(byte[] octets, List<Charset> charsets) {
    return octets.length <= SHORT_TEXT
        ? foundIn(Text.keyOf(octets, charsets, collation))
        : foundIn(Text.convert(octets, charsets));
  }

  /** The same for a text of any length, in bounded memory. */
  public BitSet foundIn(InputStream content, List<Charset> charsets) throws IOException {
    byte[] start = content.readNBytes(SHORT_TEXT);
    if (start.length < SHORT_TEXT) {
      return foundIn(start, charsets);
    }
    BitSet found = new BitSet();
    try (OutputStream text = open(charsets, found::or)) {
      text.write(start);
      content.transferTo(text);
    }
    return found;
  }

  /** The same for a text that is written to the stream. Closing that gives the answer. */
  OutputStream open(List<Charset> charsets, Consumer<BitSet> answer) {
    List<Needles.Scanner> scanners = new ArrayList<>();
    charsets.forEach(charset -> scanners.add(prepared.strictScanner(charset)));
    return open(scanners, needles(false).scanner(NO_CHARSET), answer);
  }

  /** Like {@link #open}, for a text whose answer is only wanted if it is valid UTF-8. */
  OutputStream openUtf8(Consumer<BitSet> answer) {
    return open(new ArrayList<>(), prepared.strictScanner(UTF_8), answer);
  }

  /** The answer is that of the first scanner whose charset fits, or else of the last resort. */
  private static OutputStream open(
      List<Needles.Scanner> converting, Needles.Scanner lastResort, Consumer<BitSet> answer) {
    return new OutputStream() {
      @Override
      public void write(int octet) {
        write(new byte[] {(byte) octet}, 0, 1);
      }

      @Override
      public void write(byte[] octets, int offset, int length) {
        converting.forEach(scanner -> scanner.update(octets, offset, length));
        converting.removeIf(Needles.Scanner::fellBack);
        lastResort.update(octets, offset, length);
      }

      @Override
      public void close() {
        for (Needles.Scanner scanner : converting) {
          BitSet found = scanner.finish();
          if (!scanner.fellBack()) {
            answer.accept(found);
            return;
          }
        }
        answer.accept(lastResort.finish());
      }
    };
  }
}
