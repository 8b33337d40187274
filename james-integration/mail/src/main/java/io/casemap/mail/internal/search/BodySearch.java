package io.casemap.mail.internal.search;

import io.casemap.Collation;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MimeVisitor;
import io.casemap.mail.internal.reading.HeaderReadings;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Any number of BODY and TEXT keys, answered in one pass over a message. BODY looks in the text
 * parts and in the headers of attached messages; TEXT also in all other headers. Immutable.
 */
public final class BodySearch {
  private final Collation collation;
  private final List<Term> terms;
  private final List<TextNeedle> needles;
  private final boolean readsHeaders;

  /** A BODY key, or with {@code inHeaders} a TEXT key. */
  public record Term(String text, boolean inHeaders) {}

  public BodySearch(Collation collation, List<Term> terms) {
    this.collation = collation;
    this.terms = List.copyOf(terms);
    this.needles = terms.stream().map(term -> new TextNeedle(collation, term.text)).toList();
    this.readsHeaders = terms.stream().anyMatch(Term::inHeaders);
  }

  /** The indexes of the terms that match. */
  public BitSet matches(MailMessage message) throws IOException {
    Pass pass = new Pass(message);
    if (!pass.set.allFound()) {
      message.walk(pass);
    }
    return pass.set.found();
  }

  private final class Pass implements MimeVisitor {
    private final MailMessage message;
    private final NeedleSet set = new NeedleSet(collation, needles);

    Pass(MailMessage message) {
      this.message = message;
    }

    @Override
    public boolean content(ContentType type, InputStream content) throws IOException {
      if (type.isText()) {
        set.search(content, message.rules().charsetsFor(type.charset()));
      }
      return set.allFound();
    }

    @Override
    public boolean header(Header header) throws IOException {
      for (Header.Field field : header.fields()) {
        // A line that is no field is text that lacks the empty line before it.
        if (field.name().isEmpty() && !field.value().startsWith("From ")) {
          set.search(message.decode(field.value()), index -> true);
        }
      }
      return readsHeaders ? search(header, index -> terms.get(index).inHeaders) : set.allFound();
    }

    @Override
    public boolean attachedHeader(ContentType type, Header header) throws IOException {
      return search(header, index -> true);
    }

    @Override
    public boolean unparsed(InputStream octets) throws IOException {
      set.search(octets, List.of());
      return set.allFound();
    }

    private boolean search(Header header, IntPredicate wanted) throws IOException {
      for (Header.Field field : header.fields()) {
        for (Text reading : HeaderReadings.of(message, field.name(), field.value().strip())) {
          set.search(reading.withOctets(field.name() + ": " + reading.octetString()), wanted);
        }
      }
      return set.allFound();
    }
  }
}
