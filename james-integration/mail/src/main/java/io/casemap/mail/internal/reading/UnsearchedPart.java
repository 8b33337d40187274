package io.casemap.mail.internal.reading;

import io.casemap.mail.internal.files.FileKind;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MessageSource;
import io.casemap.mail.internal.mime.MimeVisitor;
import io.casemap.mail.internal.text.MailRules;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.Optional;

/**
 * A part in base64, such as a photo, of which a search reads only the first {@link #SAMPLE_OCTETS}
 * octets. A host need not fetch the rest.
 *
 * @param index among the parts that hold no other, from zero
 */
public record UnsearchedPart(int index, String mediaType) {
  public static final int SAMPLE_OCTETS = FileKind.SAMPLE;

  /** The part in which the start of a message ends, if it is unsearched under all these rules. */
  public static Optional<UnsearchedPart> atEndOf(MessageSource start, Collection<MailRules> rules)
      throws IOException {
    LastPart last = new LastPart(rules);
    new MailMessage(start, MailRules.DEFAULT).walk(last);
    return last.unsearched;
  }

  private static final class LastPart implements MimeVisitor {
    private final Collection<MailRules> rules;
    private int count;
    private boolean inBase64;
    private Optional<UnsearchedPart> unsearched = Optional.empty();

    LastPart(Collection<MailRules> rules) {
      this.rules = rules;
    }

    @Override
    public void enter(Header header, int depth) {
      inBase64 = header.first("Content-Transfer-Encoding").strip().equalsIgnoreCase("base64");
      unsearched = Optional.empty();
    }

    @Override
    public boolean content(ContentType type, InputStream content) throws IOException {
      byte[] start = content.readNBytes(SAMPLE_OCTETS);
      boolean isRead =
          type.isText()
              || rules.stream().anyMatch(each -> PartTexts.looksInto(FileKind.of(start), each));
      unsearched =
          Optional.of(new UnsearchedPart(count++, type.mediaType()))
              .filter(part -> inBase64 && start.length == SAMPLE_OCTETS && !isRead);
      return false;
    }

    @Override
    public boolean unparsed(InputStream octets) {
      unsearched = Optional.empty();
      return true;
    }
  }
}
