package io.casemap.mail.internal.search;

import io.casemap.Collation;
import io.casemap.Needle;
import io.casemap.mail.internal.reading.Place;
import io.casemap.mail.internal.reading.TextSink;
import io.casemap.mail.internal.reading.WhiteSpace;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.text.TextKey;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Phrases that are looked for together, so that each text is read once. For one message. */
final class NeedleSet implements TextSink {
  /** A text up to this size is prepared once for all needles; a longer one is streamed. */
  private static final int SHORT_TEXT = 64 * 1024;

  private final Collation collation;
  private final List<Phrase> phrases;
  private final BitSet inHeaders;
  private final BitSet found = new BitSet();
  private final boolean dropsMarks;
  private @Nullable TextKey lastText;
  private byte[] lastOctets = {};
  private List<Charset> lastCharsets = List.of();

  /** Only the phrases {@code inHeaders} are looked for in {@link Place#HEADERS}. */
  NeedleSet(Collation collation, List<Phrase> phrases, BitSet inHeaders) {
    this.collation = collation;
    this.phrases = phrases;
    this.inHeaders = inHeaders;
    this.dropsMarks =
        collation.equals(Collation.LOOSE) || collation.equals(Collation.LOOSE.reversed());
    for (int i = 0; i < phrases.size(); i++) {
      found.set(i, phrases.get(i).isEmpty());
    }
  }

  NeedleSet(Collation collation, List<Phrase> phrases) {
    this(collation, phrases, new BitSet());
  }

  BitSet found() {
    return found;
  }

  @Override
  public boolean isSatisfied() {
    return found.cardinality() == phrases.size();
  }

  @Override
  public boolean wants(Place.Scope scope) {
    return scope == Place.Scope.BODY || (scope == Place.Scope.HEADERS && !inHeaders.isEmpty());
  }

  @Override
  public boolean wantsRespaced() {
    for (int i = found.nextClearBit(0); i < phrases.size(); i = found.nextClearBit(i + 1)) {
      if (phrases.get(i).mayBeInRespaced(lastText)) {
        return true;
      }
    }
    // A line end between two Thai marks is nothing, and where they are too, any word can span it.
    return dropsMarks
        && (lastText == null
            || WhiteSpace.mayJoinAMark(Text.convert(lastOctets, lastCharsets).octets()));
  }

  private boolean isSought(int index, Place place) {
    return !found.get(index) && (place.scope() != Place.Scope.HEADERS || inHeaders.get(index));
  }

  @Override
  public void take(Place place, byte[] octets, List<Charset> charsets) throws IOException {
    if (octets.length > SHORT_TEXT) {
      try (OutputStream text = open(place, charsets)) {
        text.write(octets);
      }
      return;
    }
    TextKey key = Text.keyOf(octets, charsets, collation);
    for (int i = 0; i < phrases.size(); i++) {
      if (isSought(i, place) && phrases.get(i).needle(place.shown()).foundIn(key)) {
        found.set(i);
      }
    }
    lastText = key;
    lastOctets = octets;
    lastCharsets = charsets;
  }

  /** Looks for all phrases in a text as it is written. */
  void search(InputStream content, List<Charset> charsets) throws IOException {
    try (OutputStream text = open(Place.BODY, charsets)) {
      content.transferTo(text);
    }
  }

  @Override
  public OutputStream open(Place place, List<Charset> charsets) {
    lastText = null;
    Map<Integer, List<Needle.Scanner>> scanners = new HashMap<>();
    for (int i = 0; i < phrases.size(); i++) {
      if (isSought(i, place)) {
        scanners.put(i, phrases.get(i).needle(place.shown()).scanners(charsets));
      }
    }
    List<Needle.Scanner> all = scanners.values().stream().flatMap(List::stream).toList();
    return new OutputStream() {
      @Override
      public void write(int octet) {
        write(new byte[] {(byte) octet}, 0, 1);
      }

      @Override
      public void write(byte[] octets, int offset, int length) {
        for (int from = offset; from < offset + length; from += SHORT_TEXT) {
          for (Needle.Scanner scanner : all) {
            scanner.update(octets, from, Math.min(SHORT_TEXT, offset + length - from));
          }
        }
      }

      @Override
      public void close() {
        scanners.forEach(
            (index, candidates) -> found.set(index, found.get(index) || verdict(candidates)));
      }
    };
  }

  private static boolean verdict(List<Needle.Scanner> candidates) {
    boolean verdict = false;
    for (Needle.Scanner scanner : candidates) {
      verdict = scanner.finish();
      if (!scanner.fellBack()) {
        break;
      }
    }
    return verdict;
  }
}
