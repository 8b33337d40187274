package io.casemap.jakarta;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.files.Spool;
import io.casemap.mail.internal.mime.MessageSource;
import jakarta.activation.DataHandler;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Part;
import jakarta.mail.internet.ContentType;
import jakarta.mail.internet.InternetHeaders;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.internet.MimePart;
import jakarta.mail.internet.MimePartDataSource;
import jakarta.mail.internet.MimeUtility;
import jakarta.mail.internet.PreencodedMimeBodyPart;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * The octets of a message or part as it now is. MimeMessage.writeTo is not used, because it calls
 * saveChanges on a message that is being composed, which rewrites the header of every part.
 */
final class PartOctets {
  private PartOctets() {}

  static InputStream of(Part part) throws MessagingException, IOException {
    if (part instanceof MimeMessage message && Angus.isImap(message)) {
      return AngusImap.open(message);
    }
    boolean isMime = part instanceof MimeMessage || part instanceof MimeBodyPart;
    if (isMime && isAsParsed(part)) {
      return new SequenceInputStream(HeaderOctets.of((MimePart) part), parsedBody(part));
    }
    try (Spool out = new Spool()) {
      if (isMime) {
        writeComposed((MimePart) part, out);
      } else {
        part.writeTo(out);
      }
      return Spool.open(out.octets());
    }
  }

  /** Whether the content is the part's own octets, and nothing that a program has set. */
  private static boolean isAsParsed(Part part) throws MessagingException {
    return part.getDataHandler().getDataSource() instanceof MimePartDataSource source
        && part.equals(source.getMessageContext().getPart());
  }

  private static InputStream parsedBody(Part part) throws MessagingException {
    try {
      return part instanceof MimeMessage message
          ? message.getRawInputStream()
          : ((MimeBodyPart) part).getRawInputStream();
    } catch (MessagingException e) {
      boolean stored = part instanceof Message message && message.getFolder() != null;
      // This is the only way to learn that a new part has been given no content yet.
      if (stored || part.getSize() >= 0) {
        throw e;
      }
      return InputStream.nullInputStream();
    }
  }

  private static void writeComposed(MimePart part, OutputStream out)
      throws MessagingException, IOException {
    DataHandler handler = part.getDataHandler();
    ContentType type = new ContentType(handler.getContentType());
    boolean nests = type.match("multipart/*") || type.match("message/rfc822");
    Object content = nests ? handler.getContent() : handler;
    if (content instanceof MimeMultipart multipart) {
      writeHeader(part, multipart.getContentType(), out);
      writeParts(multipart, out);
    } else if (content instanceof Message attached) {
      writeHeader(part, handler.getContentType(), out);
      write(attached, out);
    } else {
      new LeafCopy(part).write(out);
    }
  }

  private static void writeHeader(MimePart part, String contentType, OutputStream out)
      throws MessagingException, IOException {
    List<String> lines = new ArrayList<>(HeaderOctets.lines(part));
    if (part.getHeader("Content-Type") == null) {
      lines.add("Content-Type: " + contentType);
    }
    MessageSource.headerOf(lines).transferTo(out);
  }

  /** RFC 2046 section 5.1.1. */
  private static void writeParts(MimeMultipart multipart, OutputStream out)
      throws MessagingException, IOException {
    String boundary = "--" + new ContentType(multipart.getContentType()).getParameter("boundary");
    String preamble = multipart.getPreamble();
    if (preamble != null && !preamble.isEmpty()) {
      out.write((preamble.endsWith("\n") ? preamble : preamble + "\r\n").getBytes(UTF_8));
    }
    for (int i = 0; i < multipart.getCount(); i++) {
      out.write((boundary + "\r\n").getBytes(US_ASCII));
      write(multipart.getBodyPart(i), out);
      out.write("\r\n".getBytes(US_ASCII));
    }
    out.write((boundary + "--\r\n").getBytes(US_ASCII));
  }

  private static void write(Part part, OutputStream out) throws MessagingException, IOException {
    try (InputStream in = of(part)) {
      in.transferTo(out);
    }
  }

  /** Shares a part's content, and takes the header fields that saveChanges would give that part. */
  private static final class LeafCopy extends MimeBodyPart {
    private final boolean preencoded;

    LeafCopy(MimePart part) throws MessagingException {
      preencoded = part instanceof PreencodedMimeBodyPart;
      dh = part.getDataHandler();
      headers = new InternetHeaders(HeaderOctets.of(part));
      if (preencoded) {
        headers.setHeader("Content-Transfer-Encoding", part.getEncoding());
      }
    }

    void write(OutputStream out) throws MessagingException, IOException {
      updateHeaders();
      HeaderOctets.of(this).transferTo(out);
      OutputStream encoder = preencoded ? out : MimeUtility.encode(out, getEncoding());
      dh.writeTo(encoder);
      encoder.flush();
    }
  }
}
