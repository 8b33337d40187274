package io.casemap.mail.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.search.HeaderSearch;
import io.casemap.mail.internal.text.MailRules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Messages for tests, written with one char for each octet. */
public final class Mails {
  public static final Collation CASEMAP = Collation.UNICODE_CASEMAP;

  private Mails() {}

  public static MailMessage of(String octets) {
    return of(octets, MailRules.DEFAULT);
  }

  public static MailMessage of(String octets, MailRules rules) {
    return new MailMessage(() -> new ByteArrayInputStream(octets.getBytes(ISO_8859_1)), rules);
  }

  public static String octets(String text, String charset) {
    return new String(text.getBytes(Charset.forName(charset)), ISO_8859_1);
  }

  public static boolean body(MailMessage message, String text) throws IOException {
    return new BodySearch(CASEMAP, List.of(new BodySearch.Term(text, false)))
        .matches(message)
        .get(0);
  }

  public static boolean text(MailMessage message, String text) throws IOException {
    return new BodySearch(CASEMAP, List.of(new BodySearch.Term(text, true)))
        .matches(message)
        .get(0);
  }

  public static boolean header(MailMessage message, String name, String text) throws IOException {
    return new HeaderSearch(CASEMAP, name, text).matches(message);
  }

  public static Arbitrary<String> madeOf(int most, String... pieces) {
    return Arbitraries.of(pieces).list().ofMaxSize(most).map(list -> String.join("", list));
  }
}
