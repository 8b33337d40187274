package io.casemap.mail.internal.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.Needle;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.text.TextKey;
import io.casemap.mail.internal.transfer.ResumedStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Needles that are looked for together, so that each text is read once. For one message. */
public final class NeedleSet {
  /** A text up to this size is prepared once for all needles; a longer one is streamed. */
  public static final int SHORT_TEXT = 64 * 1024;

  private final Collation collation;
  private final List<TextNeedle> needles;
  private final BitSet found = new BitSet();

  NeedleSet(Collation collation, List<TextNeedle> needles) {
    this.collation = collation;
    this.needles = needles;
    for (int i = 0; i < needles.size(); i++) {
      found.set(i, needles.get(i).isEmpty());
    }
  }

  BitSet found() {
    return found;
  }

  boolean allFound() {
    return found.cardinality() == needles.size();
  }

  /** Looks for the needles whose index passes {@code wanted}. */
  void search(Text text, IntPredicate wanted) throws IOException {
    if (text.octets().length > SHORT_TEXT) {
      stream(
          new ByteArrayInputStream(text.octets()),
          text.converted() ? List.of(UTF_8) : List.of(),
          wanted);
    } else {
      search(text.key(collation), wanted);
    }
  }

  private void search(TextKey key, IntPredicate wanted) {
    for (int i = 0; i < needles.size(); i++) {
      if (!found.get(i) && wanted.test(i) && needles.get(i).foundIn(key)) {
        found.set(i);
      }
    }
  }

  /** Looks for all needles in a text that is in one of these charsets, or else octets. */
  void search(InputStream content, List<Charset> charsets) throws IOException {
    byte[] start = content.readNBytes(SHORT_TEXT);
    if (start.length < SHORT_TEXT) {
      search(Text.keyOf(start, charsets, collation), index -> true);
    } else {
      stream(new ResumedStream(start, 0, start.length, content), charsets, index -> true);
    }
  }

  private void stream(InputStream content, List<Charset> charsets, IntPredicate wanted)
      throws IOException {
    Map<Integer, List<Needle.Scanner>> scanners = new HashMap<>();
    for (int i = found.nextClearBit(0); i < needles.size(); i = found.nextClearBit(i + 1)) {
      if (wanted.test(i)) {
        scanners.put(i, needles.get(i).scanners(charsets));
      }
    }
    List<Needle.Scanner> all = scanners.values().stream().flatMap(List::stream).toList();
    byte[] chunk = new byte[SHORT_TEXT];
    for (int count = content.read(chunk); count >= 0; count = content.read(chunk)) {
      for (Needle.Scanner scanner : all) {
        scanner.update(chunk, 0, count);
      }
    }
    scanners.forEach((index, candidates) -> found.set(index, verdict(candidates)));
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
