package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.OctetBuffer;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.text.CharsetCheck;
import io.casemap.mail.internal.text.CharsetRepair;
import io.casemap.mail.internal.text.Decodings;
import io.casemap.mail.internal.text.MailLabels;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Streams one text part through each of its readings. Which those are depends on the charsets that
 * fit all of it. A part that is too long to hold is taken to be what its start seems, and is
 * checked as it streams by. Nearly always that is right, and only otherwise must it be read again.
 */
final class TextPart {
  /**
   * One way to read the part.
   *
   * @param charset null for its own octets
   * @param byLines leaves out the lines that are not valid in the charset
   */
  private record Reading(boolean shown, @Nullable Charset charset, boolean byLines) {}

  private final ContentType type;
  private final MailRules rules;
  private final TextSink sink;
  private final Display display;
  private final List<Charset> labelled;

  // What earlier passes over a long part have found out, and done.
  private final Set<Charset> misfits = new HashSet<>();
  private final Set<Reading> done = new HashSet<>();

  TextPart(ContentType type, MailRules rules, TextSink sink) {
    this.type = type;
    this.rules = rules;
    this.sink = sink;
    display = new Display(type, rules, sink);
    labelled = rules.charsetsFor(type.charset());
  }

  /** Also copies the content to {@code observer}. Returns false if it needs the content again. */
  boolean handOut(InputStream content, OutputStream observer) throws IOException {
    byte[] start = readStart(content);
    if (start.length < SearchableTexts.LONGEST_HELD) {
      observer.write(start);
      handOutWhole(Decodings.ofWhole(start));
      return true;
    }
    return handOutLong(Decodings.ofStart(start, misfits), content, observer);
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

  /**
   * Each shown reading follows its written one, as {@link TextSink#needsSqueezedReading} promises.
   */
  private List<Reading> readings(Decodings written, Decodings unfolded) {
    Optional<Charset> own = OwnCharset.of(type, unfolded.octets());
    List<Charset> claimed = own.map(List::of).orElse(labelled);
    List<Reading> readings = new ArrayList<>();
    readings.add(new Reading(false, written.firstFitting(labelled), false));
    // Under an unknown label even a text that names its own charset is shown as octets.
    Charset shown =
        labelled.isEmpty()
            ? null
            : own.filter(unfolded::fits).orElseGet(() -> unfolded.firstFitting(labelled));
    // A long card's unfolded octets are not checked, so its reading must not depend on them.
    boolean unchecked = display.isCard() && !written.isWhole() && shown != null;
    readings.add(new Reading(true, shown, unchecked));

    if (!labelled.isEmpty() && (own.isPresent() || !MailLabels.isMissing(type.charset()))) {
      if (own.isEmpty() && !written.fits(labelled.get(0))) {
        readings.add(new Reading(false, labelled.get(0), true));
      }
      if (!unfolded.fits(claimed.get(0))) {
        readings.add(new Reading(true, claimed.get(0), true));
      }
    }
    if (rules.repairsCharsets()) {
      Optional.ofNullable(CharsetRepair.of(written, labelled, rules))
          .ifPresent(repair -> readings.add(new Reading(false, repair, false)));
      Optional.ofNullable(
              labelled.isEmpty()
                  ? unfolded.firstFitting(CharsetRepair.charsets(claimed, rules))
                  : CharsetRepair.of(unfolded, claimed, rules))
          .ifPresent(
              repair ->
                  readings.add(new Reading(true, repair, display.isCard() && !written.isWhole())));
    }
    if (!SearchableTexts.isSearchedAsWritten(type, rules)) {
      readings.removeIf(reading -> !reading.shown);
    }
    return readings;
  }

  private void handOutWhole(Decodings written) throws IOException {
    Decodings unfolded = display.unfolded(written);
    Reading before = null;
    for (Reading reading : readings(written, unfolded)) {
      if (sink.isSatisfied()) {
        return;
      }
      Decodings source = reading.shown ? unfolded : written;
      if (!reading.shown && !reading.byLines) {
        Text text = source.in(reading.charset);
        sink.take(writtenRole(), text.octets(), text.charsets());
      } else if (isWanted(reading, before)) {
        try (OutputStream out = openDecoded(reading, followsItsWrittenText(reading, before))) {
          out.write(source.in(decoderOf(reading)).octets());
        }
      }
      before = reading;
    }
    try (OutputStream values = display.encodedValues()) {
      values.write(written.octets());
    }
  }

  private boolean handOutLong(Decodings start, InputStream rest, OutputStream observer)
      throws IOException {
    Decodings unfolded = display.unfolded(start);
    Map<Reading, OutputStream> opened = new LinkedHashMap<>();
    Reading before = null;
    List<Reading> presumed = readings(start, unfolded);
    for (Reading reading : presumed) {
      if (!done.contains(reading) && !opened.containsKey(reading) && isWanted(reading, before)) {
        opened.put(reading, open(reading));
      }
      before = opened.containsKey(reading) ? reading : null;
    }
    CharsetCheck check = new CharsetCheck(start.presumed());
    OutputStream values =
        done.isEmpty() ? display.encodedValues() : OutputStream.nullOutputStream();
    List<OutputStream> streams = new ArrayList<>(opened.values());
    streams.addAll(List.of(check, values, observer));
    OutputStream all = new Tee(streams);
    all.write(start.octets());
    rest.transferTo(all);
    values.close();
    misfits.addAll(check.misfits());

    // A stream that is never closed counts for nothing.
    List<Reading> right = readings(start, unfolded);
    for (Reading reading : right) {
      if (presumed.contains(reading) && done.add(reading) && opened.containsKey(reading)) {
        opened.get(reading).close();
      }
    }
    return done.containsAll(right);
  }

  private static boolean followsItsWrittenText(Reading reading, @Nullable Reading before) {
    return reading.shown
        && !reading.byLines
        && new Reading(false, reading.charset, false).equals(before);
  }

  private boolean isWanted(Reading reading, @Nullable Reading before) {
    return !followsItsWrittenText(reading, before)
        || !display.onlySqueezesSpace()
        || sink.needsSqueezedReading();
  }

  /** Null if the octets need no converting. */
  private static @Nullable Charset decoderOf(Reading reading) {
    if (!reading.byLines || reading.charset == null) {
      return reading.charset;
    }
    return reading.charset.equals(UTF_8) ? null : CharsetRepair.replacing(reading.charset);
  }

  /** Takes the part's own octets. */
  private OutputStream open(Reading reading) throws IOException {
    OutputStream out =
        reading.shown || reading.byLines
            ? openDecoded(reading, false)
            : sink.open(writtenRole(), reading.charset == null ? List.of() : List.of(UTF_8));
    Charset decoder = decoderOf(reading);
    if (decoder != null && !decoder.equals(UTF_8)) {
      out = new DecodingStream(new ToUtf8(decoder), out);
    }
    return reading.shown ? display.unfolding(out) : out;
  }

  private OutputStream openDecoded(Reading reading, boolean followsWritten) {
    List<Charset> charsets = reading.charset == null ? List.of() : List.of(UTF_8);
    UnaryOperator<Supplier<OutputStream>> lines =
        reading.byLines
            ? runs -> () -> new ValidLines(runs, !UTF_8.equals(reading.charset))
            : UnaryOperator.identity();
    return reading.shown
        ? display.open(charsets, lines, followsWritten)
        : lines.apply(() -> new HeldText(sink, writtenRole(), charsets)).get();
  }

  private TextRole writtenRole() {
    return type.isHtml() ? TextRole.MARKUP : TextRole.BODY;
  }
}
