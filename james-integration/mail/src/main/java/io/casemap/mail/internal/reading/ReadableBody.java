package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.header.HeaderDecoder;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MimeVisitor;
import io.casemap.mail.internal.text.CharsetRepair;
import io.casemap.mail.internal.text.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/** A message's body as plain text with its lines, for a person to read. */
public final class ReadableBody implements MimeVisitor {
  private final MailMessage message;
  private final List<String> blocks = new ArrayList<>();

  /** The depths of the open parts in which a text has been written. */
  private final BitSet writtenDepths = new BitSet();

  /** The depth of the alternative that is being left out, or -1. */
  private int skippedDepth = -1;

  private final BitSet alternativeDepths = new BitSet();
  private int depth;
  private List<Text> fileNames = List.of();

  private ReadableBody(MailMessage message) {
    this.message = message;
  }

  /** Gives the first of alternative texts, HTML without its markup, and each file by its name. */
  public static String of(MailMessage message) throws IOException {
    ReadableBody body = new ReadableBody(message.repaired());
    message.walk(body);
    return String.join("\n\n", body.blocks);
  }

  /** The lines of From, To, Cc, Date and Subject, decoded. */
  public static String heading(MailMessage message, Header header) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String name : List.of("From", "To", "Cc", "Date", "Subject")) {
      for (String value : header.values(name)) {
        lines.add(name + ": " + Header.squeezeSpaces(message.repaired().decode(value).toString()));
      }
    }
    return String.join("\n", lines);
  }

  @Override
  public void enter(Header header, int entered) {
    depth = entered;
    writtenDepths.clear(entered, Math.max(entered, writtenDepths.length()));
    if (skippedDepth < 0 || entered <= skippedDepth) {
      boolean repeats =
          entered > 0 && alternativeDepths.get(entered - 1) && writtenDepths.get(entered - 1);
      skippedDepth = repeats ? entered : -1;
    }
    alternativeDepths.clear(entered, Math.max(entered, alternativeDepths.length()));
    alternativeDepths.set(
        entered, ContentType.of(header, "").mediaType().equals("multipart/alternative"));
  }

  @Override
  public boolean header(Header header) throws IOException {
    fileNames = HeaderReadings.fileNames(message, header);
    return false;
  }

  @Override
  public boolean attachedHeader(ContentType type, Header header) throws IOException {
    blocks.add("[attached message]\n" + heading(message, header));
    return header(header);
  }

  @Override
  public boolean content(ContentType type, InputStream content) throws IOException {
    if (!fileNames.isEmpty() || !type.isText()) {
      blocks.add(
          "[attachment: " + (fileNames.isEmpty() ? type.mediaType() : fileNames.get(0)) + "]");
    }
    if (type.isText() && skippedDepth < 0) {
      String text = textOf(type, content.readAllBytes());
      if (!text.isBlank()) {
        blocks.add(text.stripTrailing());
        writtenDepths.set(0, depth);
      }
    }
    return false;
  }

  @Override
  public boolean unparsed(InputStream octets) throws IOException {
    blocks.add(new String(octets.readAllBytes(), UTF_8));
    return false;
  }

  private String textOf(ContentType type, byte[] octets) throws IOException {
    List<Charset> charsets =
        OwnCharset.of(type, octets)
            .map(List::of)
            .orElse(message.rules().charsetsFor(type.charset()));
    // Whatever the rules say, a person gets the repaired text where the other cannot be decoded.
    Text text = HeaderDecoder.convert(octets, charsets, message.rules());
    text =
        text.converted()
            ? text
            : Text.convert(octets, CharsetRepair.charsets(charsets, message.rules()));
    if (!type.isHtml()) {
      return text.toString().replace("\r\n", "\n");
    }
    ByteArrayOutputStream elements = new ByteArrayOutputStream();
    Iterator<OutputStream> first = List.<OutputStream>of(elements).iterator();
    try (OutputStream html =
        new HtmlText(
            () -> first.hasNext() ? first.next() : OutputStream.nullOutputStream(), true)) {
      html.write(WhiteSpace.squeeze(text).octets());
    }
    return elements
        .toString(UTF_8)
        .lines()
        .map(line -> WhiteSpace.squeeze(line).strip())
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }
}
