package io.casemap.mail.internal.search;

import io.casemap.mail.internal.reading.TextRole;
import io.casemap.mail.internal.reading.TextSink;
import io.casemap.mail.internal.reading.WhiteSpace;
import io.casemap.mail.internal.text.Text;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks for the phrases that are not empty in each text of one message. */
class PhraseSink implements TextSink {
  private final Phrases phrases;
  private final BitSet inHeaders;
  private final BitSet missing;
  private final BitSet found = new BitSet();

  /** The last text and what was found in it. Null unless it came whole and as written. */
  private @Nullable BitSet lastHits;

  private byte[] lastOctets = {};
  private List<Charset> lastCharsets = List.of();

  /** Only the phrases {@code inHeaders} are looked for in {@link TextRole#HEADERS}. */
  PhraseSink(Phrases phrases, BitSet inHeaders) {
    this.phrases = phrases;
    this.inHeaders = inHeaders;
    this.missing = phrases.notEmpty();
  }

  BitSet found() {
    return found;
  }

  @Override
  public boolean isSatisfied() {
    return missing.isEmpty();
  }

  @Override
  public boolean wants(TextRole.Scope scope) {
    return scope == TextRole.Scope.BODY
        || (scope == TextRole.Scope.HEADERS && inHeaders.intersects(missing));
  }

  @Override
  public boolean needsSqueezedReading() {
    if (phrases.mayBeInSqueezed(missing, lastHits)) {
      return true;
    }
    // Squeezing removes a line end between two Thai marks. If the collation ignores marks as well,
    // even a single word can match across that line end.
    return phrases.dropsMarks()
        && (lastHits == null
            || WhiteSpace.mayJoinAMark(Text.convert(lastOctets, lastCharsets).octets()));
  }

  @Override
  public void take(TextRole role, byte[] octets, List<Charset> charsets) {
    BitSet hits = phrases.needles(role.shown()).foundIn(octets, charsets);
    note(role, hits);
    lastHits = role.shown() ? null : hits;
    lastOctets = octets;
    lastCharsets = charsets;
  }

  @Override
  public OutputStream open(TextRole role, List<Charset> charsets) {
    lastHits = null;
    TextNeedles needles = phrases.needles(role.shown());
    return charsets.isEmpty()
        ? needles.open(charsets, hits -> note(role, hits))
        : needles.openUtf8(hits -> note(role, hits));
  }

  void note(TextRole role, BitSet hits) {
    for (int i = hits.nextSetBit(0); i >= 0; i = hits.nextSetBit(i + 1)) {
      if (missing.get(i) && (role.scope() != TextRole.Scope.HEADERS || inHeaders.get(i))) {
        missing.clear(i);
        found.set(i);
      }
    }
  }
}
