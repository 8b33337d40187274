package io.casemap.mail.internal;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.reading.SearchableTexts;
import io.casemap.mail.internal.reading.TextRole;
import io.casemap.mail.internal.reading.TextSink;
import io.casemap.mail.internal.reading.WhiteSpace;
import io.casemap.mail.internal.text.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/** The plain reference for a search: every text of a message, held whole and tried in turn. */
public final class AllTexts implements TextSink {
  private final List<Placed> texts = new ArrayList<>();

  record Placed(TextRole role, Text text) {}

  public static AllTexts of(MailMessage message) throws IOException {
    AllTexts all = new AllTexts();
    SearchableTexts.handOut(message, all);
    return all;
  }

  @Override
  public boolean wants(TextRole.Scope scope) {
    return true;
  }

  @Override
  public void take(TextRole role, byte[] octets, List<Charset> charsets) {
    texts.add(new Placed(role, Text.convert(octets.clone(), charsets)));
  }

  @Override
  public OutputStream open(TextRole role, List<Charset> charsets) {
    return new ByteArrayOutputStream() {
      @Override
      public void close() {
        take(role, toByteArray(), charsets);
      }
    };
  }

  List<Placed> all() {
    return texts;
  }

  public List<String> at(TextRole role) {
    return texts.stream()
        .filter(each -> each.role.equals(role))
        .map(each -> each.text.toString())
        .toList();
  }

  public boolean contain(Collation collation, String text, TextRole... places) {
    return texts.stream()
        .filter(each -> List.of(places).contains(each.role))
        .anyMatch(
            each ->
                (each.text.converted() ? collation : Collation.OCTET)
                    .needle(each.role.shown() ? WhiteSpace.squeeze(text) : text)
                    .foundIn(each.text.key(collation).key()));
  }

  @Override
  public String toString() {
    return texts.toString();
  }
}
