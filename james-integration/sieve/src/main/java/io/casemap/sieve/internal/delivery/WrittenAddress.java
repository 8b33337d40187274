package io.casemap.sieve.internal.delivery;

import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * An address that a script wrote, bare or as {@code Name <address>} (RFC 5228 section 2.4.2.3). It
 * is parsed strictly, since a repaired typo could send mail to the wrong person.
 */
public record WrittenAddress(String name, String address) {
  private static final int MOST_CHARACTERS = 998;
  private static final Pattern LIST_OR_CONTROL = Pattern.compile("^[,;]|[,;]$|[\\p{Cntrl}&&[^\t]]");

  public static Optional<WrittenAddress> parse(String written) {
    String text = written.strip();
    if (text.length() > MOST_CHARACTERS || LIST_OR_CONTROL.matcher(text).find()) {
      return Optional.empty();
    }
    List<Address> entries = entriesOf(text);
    return entries.size() != 1
        ? Optional.empty()
        : entries
            .get(0)
            .path()
            .map(path -> new WrittenAddress(entries.get(0).name().toString(), path));
  }

  private static List<Address> entriesOf(String text) {
    try {
      return new MailMessage(InputStream::nullInputStream, MailRules.DEFAULT)
          .parseAddresses(Text.of(text).octetString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
