package io.casemap.james.internal.host;

import com.google.common.collect.Iterators;
import io.casemap.mail.internal.mime.MessageSource;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.james.imap.encode.FetchResponseEncoder;
import org.apache.james.imap.encode.ImapResponseComposer;
import org.apache.james.imap.message.response.FetchResponse;
import org.apache.james.imap.message.response.FetchResponse.BodyElement;
import org.apache.james.imap.processor.AbstractMailboxProcessor;
import org.apache.james.imap.processor.fetch.FetchProcessor;
import org.apache.james.imap.processor.fetch.MimeBodyElement;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.model.FetchGroup;
import org.apache.james.mailbox.model.Header;
import org.apache.james.mailbox.model.Headers;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.mailbox.model.MessageRange;
import org.apache.james.mailbox.model.MessageResult;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * FETCH takes every header for ASCII. In James 3.8 and 3.9, HEADER.FIELDS sends a question mark for
 * each raw 8-bit octet. ENVELOPE garbles such a name, and in 3.9 it also cuts the address short.
 */
public final class FetchedHeaders {
  private static final Field MAILBOXES =
      Reflection.field(AbstractMailboxProcessor.class, "mailboxManager", MailboxManager.class);
  private static final Method GET_MAILBOX =
      Reflection.method(
          MailboxManager.class, "getMailboxReactive", MailboxId.class, MailboxSession.class);
  private static final Method GET_MESSAGES =
      Reflection.method(
          MessageManager.class,
          "getMessagesReactive",
          MessageRange.class,
          FetchGroup.class,
          MailboxSession.class);
  private static final Method GET_HEADERS = Reflection.method(MessageResult.class, "getHeaders");
  private static final Method EACH_HEADER = Reflection.method(Headers.class, "headers");

  private static final Field CHOSEN_HEADERS =
      Reflection.field(MimeBodyElement.class, "headers", List.class);
  private static final Class<?> PARTIAL =
      Reflection.type("org.apache.james.imap.processor.fetch.PartialFetchBodyElement");
  private static final Field WHOLE_OF_PARTIAL =
      Reflection.field(PARTIAL, "delegate", BodyElement.class);

  private FetchedHeaders() {}

  public static boolean isRaw(Header header) {
    return header.getValue().chars().anyMatch(c -> c >= 0x80);
  }

  /**
   * Has this processor see each parsed header field changed. A message's octets stay as they are.
   */
  public static void changeIn(FetchProcessor james, UnaryOperator<Header> change) {
    Function<Object, Headers> headers =
        mapping(
            Headers.class,
            EACH_HEADER,
            each -> Iterators.transform((Iterator<?>) each, one -> change.apply((Header) one)));
    Function<Object, MessageResult> message = mapping(MessageResult.class, GET_HEADERS, headers);
    Function<Object, MessageManager> mailbox =
        mapping(
            MessageManager.class, GET_MESSAGES, all -> Flux.from((Publisher<?>) all).map(message));
    Function<Object, MailboxManager> mailboxes =
        mapping(
            MailboxManager.class, GET_MAILBOX, one -> Mono.from((Publisher<?>) one).map(mailbox));
    Reflection.write(MAILBOXES, james, mailboxes.apply(Reflection.read(MAILBOXES, james)));
  }

  /** Wraps an object so that the result of one of its methods goes through a function. */
  private static <T> Function<Object, T> mapping(
      Class<T> type, Method method, Function<Object, ?> result) {
    return target ->
        Proxies.of(
            type,
            type.cast(target),
            Map.of(method, arguments -> result.apply(Reflection.get(method, target, arguments))));
  }

  /** Sends the fields of HEADER.FIELDS, HEADER.FIELDS.NOT and MIME with their own octets. */
  public static final class Encoder extends FetchResponseEncoder {
    @Override
    public void encode(FetchResponse response, ImapResponseComposer composer) throws IOException {
      if (response.getElements() != null) {
        FatalErrors.run(() -> response.getElements().replaceAll(Encoder::withOwnOctets));
      }
      super.encode(response, composer);
    }

    private static BodyElement withOwnOctets(BodyElement element) {
      if (PARTIAL.isInstance(element)) {
        Reflection.write(
            WHOLE_OF_PARTIAL,
            element,
            withOwnOctets((BodyElement) Reflection.read(WHOLE_OF_PARTIAL, element)));
      } else if (element instanceof MimeBodyElement) {
        List<Header> fields =
            ((List<?>) Reflection.read(CHOSEN_HEADERS, element))
                .stream().map(Header.class::cast).toList();
        if (fields.stream().anyMatch(FetchedHeaders::isRaw)) {
          return new RawFields(
              element.getName(),
              fields.stream().map(field -> field.getName() + ": " + field.getValue()).toList());
        }
      }
      return element;
    }
  }

  private record RawFields(String name, List<String> lines) implements BodyElement {
    @Override
    public String getName() {
      return name;
    }

    @Override
    public long size() throws IOException {
      return getInputStream().readAllBytes().length;
    }

    @Override
    public InputStream getInputStream() {
      return MessageSource.headerOf(lines);
    }
  }
}
