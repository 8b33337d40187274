package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.OctetBuffer;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.text.CharsetRepair;
import io.casemap.mail.internal.text.Decodings;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the readings of one text part. Each shown reading follows its written one, as {@link
 * TextSink#wantsRespaced} promises.
 *
 * <p>A part that is too long to hold is taken to be what its start seems, and is checked as it
 * streams by. Nearly always that is right, and only otherwise must it be read again.
 */
final class TextPart {
  private final InputStream content;
  private final MailRules rules;
  private final TextSink sink;
  private final Decodings start;
  private final List<Charset> charsets;
  private final boolean searchedAsWritten;
  private final TextRole written;
  private final ShownText shown;

  /** The readings that a long part still lacks after its first pass. */
  record MissingReadings(boolean written, boolean repaired) {}

  TextPart(ContentType type, InputStream content, MailRules rules, TextSink sink)
      throws IOException {
    this.content = content;
    this.rules = rules;
    this.sink = sink;
    byte[] octets = readStart(content);
    start =
        octets.length < SearchableTexts.LONGEST_HELD
            ? Decodings.ofWhole(octets)
            : Decodings.ofStart(octets);
    charsets = rules.charsetsFor(type.charset());
    searchedAsWritten = SearchableTexts.isSearchedAsWritten(type, rules);
    written = type.isHtml() ? TextRole.MARKUP : TextRole.BODY;
    shown = new ShownText(type, rules, sink, start);
  }

  /** Same as {@code readNBytes(LONGEST_HELD)}, which allocates several times as much. */
  private static byte[] readStart(InputStream content) throws IOException {
    OctetBuffer read = OctetBuffer.temporary(1 << 14);
    int count = 0;
    while (count >= 0 && read.length() < SearchableTexts.LONGEST_HELD) {
      int wanted = Math.min(1 << 14, SearchableTexts.LONGEST_HELD - read.length());
      count = content.read(read.reserve(wanted), read.length(), wanted);
      read.setLength(read.length() + Math.max(0, count));
    }
    return read.toArray();
  }

  /** The first pass, which also copies the part's octets to {@code observer}. */
  Optional<MissingReadings> handOut(OutputStream observer) throws IOException {
    if (!start.isWhole()) {
      return Optional.of(handOutLong(observer)).filter(owed -> owed.written || owed.repaired);
    }
    observer.write(start.octets());
    if (searchedAsWritten) {
      takeWritten(start.firstFitting(charsets));
    }
    shown.handOut();
    if (rules.repairsCharsets() && !sink.isSatisfied()) {
      Charset repair = searchedAsWritten ? CharsetRepair.of(start, charsets, rules) : null;
      if (repair != null) {
        takeWritten(repair);
      }
      shown.handOutRepaired();
    }
    return Optional.empty();
  }

  /** The second pass. */
  void handOutAgain(MissingReadings owed) throws IOException {
    List<OutputStream> readings = new ArrayList<>();
    if (owed.written) {
      readings.add(sink.open(written, charsets));
    }
    if (owed.repaired && searchedAsWritten) {
      readings.add(sink.open(written, CharsetRepair.charsets(charsets, rules)));
    }
    if (owed.repaired) {
      readings.add(shown.openRepaired());
    }
    copyTo(readings).close();
  }

  private void takeWritten(@Nullable Charset charset) throws IOException {
    Text text = start.in(charset);
    sink.take(written, text.octets(), text.charsets());
  }

  private MissingReadings handOutLong(OutputStream observer) throws IOException {
    // Presuming UTF-8 spares the sink two more searches: in the fallback charset and in the octets.
    boolean presumesUtf8 = searchedAsWritten && UTF_8.equals(start.firstFitting(charsets));
    Optional<Set<Charset>> undamaged = charsetsOfUndamagedText();
    Set<Charset> checked = new HashSet<>(undamaged.orElse(Set.of()));
    if (presumesUtf8) {
      checked.add(UTF_8);
    }
    CharsetCheck check = new CharsetCheck(checked);
    OutputStream asWritten = OutputStream.nullOutputStream();
    if (searchedAsWritten) {
      asWritten = presumesUtf8 ? sink.openPresumedUtf8(written) : sink.open(written, charsets);
    }
    OutputStream asShown = shown.open();
    copyTo(List.of(asWritten, asShown, check, observer));
    Set<Charset> valid = check.finish();
    boolean misjudged = presumesUtf8 && !valid.contains(UTF_8);
    if (!misjudged) {
      asWritten.close();
    }
    asShown.close();
    return new MissingReadings(misjudged, undamaged.filter(valid::containsAll).isEmpty());
  }

  /** The part needs no repair if it is valid in all of these. Empty if its start is damaged. */
  private Optional<Set<Charset>> charsetsOfUndamagedText() {
    if (!rules.repairsCharsets()) {
      return Optional.of(Set.of());
    }
    Charset forWritten = CharsetRepair.needlessIfValidIn(start, charsets, rules);
    Charset forShown = shown.repairIsNeedlessIfValidIn();
    return forWritten == null || forShown == null
        ? Optional.empty()
        : Optional.of(Set.copyOf(List.of(forWritten, forShown)));
  }

  private OutputStream copyTo(List<OutputStream> readings) throws IOException {
    OutputStream all = new Tee(readings);
    all.write(start.octets());
    content.transferTo(all);
    return all;
  }
}
