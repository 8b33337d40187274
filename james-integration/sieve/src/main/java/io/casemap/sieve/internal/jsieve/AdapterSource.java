package io.casemap.sieve.internal.jsieve;

import io.casemap.mail.internal.mime.MessageSource;
import io.casemap.sieve.RawMessage;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.jsieve.mail.MailAdapter;
import org.apache.jsieve.mail.SieveMailException;

/** Gets a message's octets out of a {@link MailAdapter}, as far as it has them. */
final class AdapterSource implements MessageSource {
  private final MailAdapter mail;

  private AdapterSource(MailAdapter mail) {
    this.mail = mail;
  }

  static MessageSource of(MailAdapter mail) {
    return mail instanceof RawMessage raw ? raw::openMessage : new AdapterSource(mail);
  }

  /** The header alone, rebuilt from the adapter's strings. */
  @Override
  public InputStream open() throws IOException {
    // Adapters list "To" and "TO" apart, and may or may not give both the same values.
    Map<String, Set<List<String>>> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    try {
      for (String name : mail.getHeaderNames()) {
        values.computeIfAbsent(name, first -> new LinkedHashSet<>()).add(mail.getHeader(name));
      }
    } catch (SieveMailException e) {
      throw new IOException(e);
    }
    List<String> lines = new ArrayList<>();
    values.forEach(
        (name, lists) ->
            lists.stream().flatMap(List::stream).forEach(value -> lines.add(name + ": " + value)));
    return MessageSource.headerOf(lines);
  }
}
