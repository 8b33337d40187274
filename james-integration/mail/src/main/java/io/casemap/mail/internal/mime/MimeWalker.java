package io.casemap.mail.internal.mime;

import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.transfer.DecodedStream;
import io.casemap.mail.internal.transfer.ResumedStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Streams a message's MIME tree to a visitor. mime4j's walker throws at a limit and has none for
 * depth. An IOException is always the storage's.
 */
final class MimeWalker {

  private static final int LONGEST_PREAMBLE = 64 * 1024;

  private final MailRules rules;
  private final MimeVisitor visitor;

  private int parts;

  private MimeWalker(MailRules rules, MimeVisitor visitor) {
    this.rules = rules;
    this.visitor = visitor;
  }

  /** Returns true if the visitor ended the walk. */
  static boolean walk(InputStream message, MailRules rules, MimeVisitor visitor)
      throws IOException {
    return new MimeWalker(rules, visitor).part(message, ContentType.PLAIN_TEXT, 0);
  }

  private boolean part(InputStream in, String defaultType, int depth) throws IOException {
    Entity entity = Entity.read(in, rules.headerOctets());
    visitor.enter(entity.header(), depth);
    return visitor.header(entity.header()) || body(entity, defaultType, depth);
  }

  private boolean body(Entity entity, String defaultType, int depth) throws IOException {
    ContentType type = ContentType.of(entity.header(), defaultType);
    boolean nests = type.isMultipart() || type.isAttachedMessage();
    if (entity.header().truncated() || (nests && depth >= rules.mimeDepth())) {
      return visitor.unparsed(entity.body());
    }
    if (type.isMultipart()
        && !type.boundary().isEmpty()
        && type.boundary().length() <= PartStream.LONGEST_BOUNDARY) {
      return multipart(type, entity.body(), depth + 1);
    }
    InputStream content =
        DecodedStream.of(entity.body(), entity.header().first("Content-Transfer-Encoding"));
    if (!type.isAttachedMessage()) {
      return visitor.content(type.isMultipart() ? type.asPlainText() : type, content);
    }
    Entity attached = Entity.read(content, rules.headerOctets());
    visitor.enter(attached.header(), depth + 1);
    return visitor.attachedHeader(type, attached.header())
        || body(attached, ContentType.PLAIN_TEXT, depth + 1);
  }

  private boolean multipart(ContentType type, InputStream body, int depth) throws IOException {
    PartStream in = body instanceof PartStream enclosing ? enclosing : new PartStream(body);
    in.open(type.boundary());
    if (preamble(type, in)) {
      return true;
    }
    String defaultType =
        type.mediaType().equals("multipart/digest") ? "message/rfc822" : ContentType.PLAIN_TEXT;
    while (in.nextPart()) {
      if (++parts > rules.mimeParts()) {
        in.leave();
        return visitor.unparsed(in);
      }
      if (part(in, defaultType, depth)) {
        return true;
      }
    }
    in.leave();
    return visitor.frame(type, in);
  }

  /** Where the boundary never comes, the "preamble" is the text that the reader sees. */
  private boolean preamble(ContentType type, PartStream in) throws IOException {
    byte[] start = in.readNBytes(LONGEST_PREAMBLE);
    InputStream content = new ResumedStream(start, 0, start.length, in);
    boolean isText = start.length == LONGEST_PREAMBLE || !in.isAtOwnDelimiter();
    return isText ? visitor.content(type.asPlainText(), content) : visitor.frame(type, content);
  }
}
