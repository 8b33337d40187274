package io.casemap.mail.internal.reading;

import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MimeVisitor;
import io.casemap.mail.internal.text.CharsetRepair;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/** Hands out every text of a message in which a search looks, in one pass and bounded memory. */
public final class SearchableTexts {
  /** Goes up with each change to the texts that a message gives, so that an index can tell. */
  public static final int RULES_VERSION = 3;

  /** A part is held whole up to this size. A longer one has its charset judged by this much. */
  static final int LONGEST_HELD = 1 << 20;

  private SearchableTexts() {}

  public static void handOut(MailMessage message, TextSink sink) throws IOException {
    if (sink.wants(Place.Scope.FIELD)) {
      for (Header.Field field : message.header().fields()) {
        for (Text reading : HeaderReadings.of(message, field.name(), field.value().strip())) {
          sink.take(Place.field(field.name()), reading.octets(), reading.charsets());
        }
      }
    }
    message.walk(new Pass(message, sink));
  }

  /** False for HTML whose markup is not to be searched. */
  public static boolean isSearchedAsWritten(ContentType type, MailRules rules) {
    return rules.searchesMarkup() || !type.isHtml();
  }

  private record Pass(MailMessage message, TextSink sink) implements MimeVisitor {
    @Override
    public boolean header(Header header) throws IOException {
      for (Header.Field field : header.fields()) {
        // A line that is no field is text that lacks the empty line before it.
        if (field.name().isEmpty() && !field.value().startsWith("From ")) {
          for (Text line : HeaderReadings.strayLine(message, field.value())) {
            take(Place.BODY, line);
          }
        }
      }
      if (sink.wants(Place.Scope.HEADERS)) {
        lines(Place.HEADERS, header);
      }
      return fileNames(header);
    }

    @Override
    public boolean attachedHeader(ContentType type, Header header) throws IOException {
      lines(Place.BODY, header);
      return fileNames(header);
    }

    @Override
    public boolean content(ContentType type, InputStream content) throws IOException {
      if (type.isText()) {
        text(type, content);
      }
      return sink.isSatisfied();
    }

    @Override
    public boolean unparsed(InputStream octets) throws IOException {
      try (OutputStream text = sink.open(Place.BODY, List.of())) {
        octets.transferTo(text);
      }
      return sink.isSatisfied();
    }

    private void lines(Place place, Header header) throws IOException {
      for (Header.Field field : header.fields()) {
        for (Text reading : HeaderReadings.of(message, field.name(), field.value().strip())) {
          take(place, reading.withOctets(field.name() + ": " + reading.octetString()));
        }
      }
    }

    private boolean fileNames(Header header) throws IOException {
      for (Text name : HeaderReadings.fileNames(message, header)) {
        take(Place.SHOWN_BODY, WhiteSpace.squeeze(name));
      }
      return sink.isSatisfied();
    }

    private void text(ContentType type, InputStream content) throws IOException {
      byte[] start = content.readNBytes(LONGEST_HELD);
      if (start.length < LONGEST_HELD) {
        wholeText(type, start);
        return;
      }
      try (OutputStream readings = openLongText(type, start)) {
        readings.write(start);
        content.transferTo(readings);
      }
    }

    /** Each shown reading follows its written one, as {@link TextSink#wantsRespaced} promises. */
    private void wholeText(ContentType type, byte[] octets) throws IOException {
      MailRules rules = message.rules();
      List<Charset> charsets = rules.charsetsFor(type.charset());
      ShownText shown = new ShownText(type, rules, sink, octets, true);
      if (isSearchedAsWritten(type, rules)) {
        sink.take(Place.BODY, octets, charsets);
      }
      try (OutputStream asShown = shown.open()) {
        asShown.write(octets);
      }
      if (!rules.repairsCharsets() || sink.isSatisfied()) {
        return;
      }
      Charset repair =
          isSearchedAsWritten(type, rules) ? CharsetRepair.of(octets, charsets, rules) : null;
      if (repair != null) {
        sink.take(Place.BODY, octets, List.of(repair));
      }
      try (OutputStream asShown = shown.openRepaired()) {
        asShown.write(octets);
      }
    }

    /** The damage may lie past the start, so a long text always gets its repaired readings. */
    private OutputStream openLongText(ContentType type, byte[] start) throws IOException {
      MailRules rules = message.rules();
      List<Charset> charsets = rules.charsetsFor(type.charset());
      ShownText shown = new ShownText(type, rules, sink, start, false);
      List<OutputStream> readings = new ArrayList<>();
      if (isSearchedAsWritten(type, rules)) {
        readings.add(sink.open(Place.BODY, charsets));
        if (rules.repairsCharsets()) {
          readings.add(sink.open(Place.BODY, CharsetRepair.charsets(charsets, rules)));
        }
      }
      readings.add(shown.open());
      if (rules.repairsCharsets()) {
        readings.add(shown.openRepaired());
      }
      return new Tee(readings);
    }

    private void take(Place place, Text text) throws IOException {
      sink.take(place, text.octets(), text.charsets());
    }
  }
}
