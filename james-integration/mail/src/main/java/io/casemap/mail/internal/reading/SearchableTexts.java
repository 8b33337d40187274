package io.casemap.mail.internal.reading;

import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MimeVisitor;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Hands out every text of a message in which a search looks, in bounded memory. That takes one
 * pass, unless a part is both too long to hold and not in the charset that it seemed to be in.
 */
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
    Pass pass = new Pass(message, sink);
    if (!message.walk(pass) && !pass.owed.isEmpty()) {
      readAgain(message, sink, pass.owed);
    }
  }

  private static void readAgain(
      MailMessage message, TextSink sink, Map<Integer, TextPart.Owed> owed) throws IOException {
    AtomicInteger parts = new AtomicInteger();
    message.walk(
        (type, content) -> {
          TextPart.Owed readings = owed.remove(parts.incrementAndGet());
          if (readings != null) {
            new TextPart(type, content, message.rules(), sink).handOut(readings);
          }
          return owed.isEmpty() || sink.isSatisfied();
        });
  }

  /** False for HTML whose markup is not to be searched. */
  public static boolean isSearchedAsWritten(ContentType type, MailRules rules) {
    return rules.searchesMarkup() || !type.isHtml();
  }

  private static final class Pass implements MimeVisitor {
    private final MailMessage message;
    private final TextSink sink;

    /** By the number of the part. */
    private final Map<Integer, TextPart.Owed> owed = new HashMap<>();

    private int parts;

    Pass(MailMessage message, TextSink sink) {
      this.message = message;
      this.sink = sink;
    }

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
      sink.attachedHeader(header);
      lines(Place.BODY, header);
      return fileNames(header);
    }

    @Override
    public boolean content(ContentType type, InputStream content) throws IOException {
      parts++;
      if (type.isText()) {
        new TextPart(type, content, message.rules(), sink)
            .handOut()
            .ifPresent(readings -> owed.put(parts, readings));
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

    private void take(Place place, Text text) throws IOException {
      sink.take(place, text.octets(), text.charsets());
    }
  }
}
