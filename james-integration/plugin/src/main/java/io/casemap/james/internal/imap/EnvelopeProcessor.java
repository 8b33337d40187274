package io.casemap.james.internal.imap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.host.FetchedHeaders;
import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MessageSource;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.james.imap.api.ImapConfiguration;
import org.apache.james.imap.api.message.FetchData;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.message.request.FetchRequest;
import org.apache.james.imap.processor.base.AbstractProcessor;
import org.apache.james.imap.processor.fetch.FetchProcessor;
import org.apache.james.mailbox.model.Header;
import org.apache.james.mime4j.codec.EncoderUtil;
import org.apache.james.util.MDCBuilder;
import reactor.core.publisher.Mono;

/**
 * James's FETCH, whose ENVELOPE gets raw 8-bit names and subjects as encoded words (RFC 2047). It
 * holds James's processor and does not extend it, since that has another constructor in 3.9.
 */
final class EnvelopeProcessor extends AbstractProcessor<FetchRequest> {
  private static final Set<String> ADDRESS_FIELDS =
      Set.of("from", "sender", "reply-to", "to", "cc", "bcc");

  private final FetchProcessor plain;
  private final FetchProcessor withEncodedWords;

  @Inject
  EnvelopeProcessor(FetchProcessor plain, FetchProcessor withEncodedWords, Plugin plugin) {
    super(FetchRequest.class);
    this.plain = plain;
    this.withEncodedWords = withEncodedWords;
    MailRules rules = plugin.settings().mailRules();
    FetchedHeaders.changeIn(withEncodedWords, field -> inAscii(field, rules));
  }

  @Override
  public void configure(ImapConfiguration configuration) {
    plain.configure(configuration);
    withEncodedWords.configure(configuration);
  }

  @Override
  protected Mono<Void> doProcess(FetchRequest request, Responder responder, ImapSession session) {
    return (request.getFetch().contains(FetchData.Item.ENVELOPE) ? withEncodedWords : plain)
        .processReactive(request, responder, session);
  }

  @Override
  protected MDCBuilder mdc(FetchRequest request) {
    return MDCBuilder.create();
  }

  private static Header inAscii(Header field, MailRules rules) {
    String name = field.getName().toLowerCase(Locale.ROOT);
    if (!FetchedHeaders.isRaw(field)
        || !(name.equals("subject") || ADDRESS_FIELDS.contains(name))) {
      return field;
    }
    MailMessage alone =
        new MailMessage(
            () -> MessageSource.headerOf(List.of(name + ": " + field.getValue())), rules);
    try {
      return new Header(
          field.getName(),
          name.equals("subject")
              ? encodedWords(alone.value(name))
              : alone.addresses(name).stream()
                  .map(EnvelopeProcessor::inAscii)
                  .collect(Collectors.joining(", ")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An address itself has no encoded form, so it keeps James's question marks. */
  private static String inAscii(Address address) {
    if (address.group()) {
      return encodedWords(address.localPart()) + ":;";
    }
    String local = EncoderUtil.encodeAddressLocalPart(address.localPart().toString());
    String spec = address.domain().octets().length == 0 ? local : local + "@" + address.domain();
    return encodedWords(address.name()) + " <" + spec.replaceAll("[^ -~]", "?") + ">";
  }

  private static String encodedWords(Text text) {
    return text.octets().length == 0
        ? ""
        : EncoderUtil.encodeEncodedWord(
            text.toString(), EncoderUtil.Usage.WORD_ENTITY, 0, UTF_8, null);
  }
}
