package io.casemap.mail.internal.reading;

import io.casemap.mail.Hit;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MimeVisitor;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Walks one message, hands out its headers and file names, and leaves each content to {@link
 * PartTexts}.
 */
final class MessageTexts implements MimeVisitor {
  private final MailMessage message;
  private final TextSink sink;
  private final PartTexts contents;

  /** Where this message lies if it is itself an attached file, and else null. */
  private final @Nullable TextOrigin file;

  /** The entities that are open, by their depth. */
  private final List<Section> sections = new ArrayList<>();

  /** The contents that must be read a second time, by their position in the walk, from 1. */
  private final Map<Integer, PartTexts.SecondReading> owed = new HashMap<>();

  private int contentsSeen;

  /** A message or a part, with its number as in RFC 3501 section 6.4.5. */
  private static final class Section {
    String number = "";
    String fileName = "";
    boolean isMessage;
    int children;

    String child(int position) {
      return number.isEmpty() ? Integer.toString(position) : number + "." + position;
    }
  }

  MessageTexts(MailMessage message, TextSink sink, PartTexts contents, @Nullable TextOrigin file) {
    this.message = message;
    this.sink = sink;
    this.contents = contents;
    this.file = file;
  }

  void handOut() throws IOException {
    message.walk(this);
    // Each further pass has ruled out a charset, so there are few.
    while (!owed.isEmpty() && !sink.isSatisfied()) {
      contentsSeen = 0;
      Map<Integer, PartTexts.SecondReading> due = new HashMap<>(owed);
      owed.clear();
      message.walk(
          (type, content) -> {
            PartTexts.SecondReading reading = due.remove(++contentsSeen);
            if (reading != null && !reading.read(content)) {
              owed.put(contentsSeen, reading);
            }
            return due.isEmpty() || sink.isSatisfied();
          });
    }
  }

  @Override
  public void enter(Header header, int depth) {
    sections.subList(depth, sections.size()).clear();
    sections.add(new Section());
  }

  private Section section(int levelsUp) {
    return sections.get(sections.size() - 1 - levelsUp);
  }

  @Override
  public boolean header(Header header) throws IOException {
    Section section = section(0);
    section.isMessage = sections.size() == 1;
    if (!section.isMessage) {
      section.number = section(1).child(++section(1).children);
    }
    for (String stray : header.strayLines()) {
      // A line that is no field is text that lacks the empty line before it.
      if (!stray.startsWith("From ")) {
        sink.moveTo(origin());
        for (Text line : HeaderReadings.strayLine(message, stray)) {
          sink.take(TextRole.BODY, line.octets(), line.charsets());
        }
      }
    }
    if (file != null && section.isMessage) {
      lines(TextRole.BODY, header);
    } else if (sink.wants(TextRole.Scope.HEADERS)) {
      lines(TextRole.HEADERS, header);
    }
    return fileNames(header);
  }

  @Override
  public boolean attachedHeader(ContentType type, Header header) throws IOException {
    Section holder = section(1);
    section(0).isMessage = true;
    section(0).number = holder.isMessage ? holder.child(1) : holder.number;
    sink.attachedHeader(header);
    lines(TextRole.BODY, header);
    return fileNames(header);
  }

  @Override
  public boolean content(ContentType type, InputStream content) throws IOException {
    contentsSeen++;
    contents.handOut(type, content, origin()).ifPresent(again -> owed.put(contentsSeen, again));
    return sink.isSatisfied();
  }

  @Override
  public boolean unparsed(InputStream octets) throws IOException {
    sink.moveTo(origin());
    try (OutputStream text = sink.open(TextRole.BODY, List.of())) {
      octets.transferTo(text);
    }
    return sink.isSatisfied();
  }

  /** The origin of the content of the entity that was entered last. */
  private TextOrigin origin() {
    Section section = section(0);
    return file != null
        ? file.inner(section.fileName)
        : TextOrigin.ofContent(
            section.isMessage ? section.child(1) : section.number, section.fileName);
  }

  private void lines(TextRole role, Header header) throws IOException {
    for (Header.Field field : header.fields()) {
      sink.moveTo(
          file != null ? file : new TextOrigin(Hit.Kind.HEADER, section(0).number, field.name()));
      for (Text reading : HeaderReadings.of(message, field.name(), field.value().strip())) {
        Text line = reading.withOctets(field.name() + ": " + reading.octetString());
        sink.take(role, line.octets(), line.charsets());
      }
    }
  }

  private boolean fileNames(Header header) throws IOException {
    List<Text> names = HeaderReadings.fileNames(message, header);
    if (!names.isEmpty()) {
      // Prefer a name with non-ASCII letters: a second name is usually an ASCII stand-in for it.
      section(0).fileName =
          names.stream()
              .filter(name -> Text.isPlainlyUtf8(name.octets()))
              .findFirst()
              .orElse(names.get(0))
              .toString();
    }
    for (Text name : names) {
      contents.handOutName(name, origin());
    }
    return sink.isSatisfied();
  }
}
