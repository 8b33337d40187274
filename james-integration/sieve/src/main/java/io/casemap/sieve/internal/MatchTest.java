package io.casemap.sieve.internal;

import io.casemap.Collation;
import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.search.HeaderSearch;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.james.mime4j.util.MimeUtil;
import org.apache.jsieve.Arguments;
import org.apache.jsieve.SieveContext;
import org.apache.jsieve.exception.InternetAddressException;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.mail.MailAdapter;
import org.apache.jsieve.mail.SieveMailException;
import org.apache.jsieve.mail.optional.EnvelopeAccessors;
import org.apache.jsieve.tests.ExecutableTest;

/**
 * The header, address, envelope and body tests. A test that plain jSieve could run is "as before":
 * it keeps jSieve's answers, unless the mail was not decoded properly.
 */
final class MatchTest implements ExecutableTest {
  private final String name;
  private final ExecutableTest configured;
  private final Language language;
  private final MailMessage message;

  MatchTest(String name, ExecutableTest configured, Language language, MailMessage message) {
    this.name = name.toLowerCase(Locale.ROOT);
    this.configured = configured;
    this.language = language;
    this.message = message;
  }

  @Override
  public boolean execute(MailAdapter mail, Arguments written, SieveContext context)
      throws SieveException {
    MatchArguments arguments;
    try {
      arguments = MatchArguments.parse(name, written, language);
    } catch (SieveException e) {
      throw context.getCoordinate().syntaxException(e.getMessage());
    }
    KeyList keys =
        new KeyList(arguments, language.comparators().getComparator(arguments.comparator()));
    boolean asBefore =
        Comparators.ours(arguments.comparator()).isEmpty() && !arguments.isRelational();
    try {
      return switch (name) {
        case "header" -> asBefore ? headerAsBefore(mail, keys) : header(keys);
        case "address" -> asBefore ? addressAsBefore(mail, written, context, keys) : address(keys);
        case "envelope" ->
            asBefore ? configured.execute(mail, written, context) : envelope(mail, keys);
        default -> new BodyTest(mail, message, keys).passes();
      };
    } catch (IOException e) {
      throw new SieveMailException(e);
    }
  }

  private boolean header(KeyList keys) throws IOException, SieveException {
    MatchArguments arguments = keys.arguments();
    List<Text> values = new ArrayList<>();
    for (String field : arguments.names()) {
      if (!arguments.matchType().equals(":contains")) {
        for (MailMessage reading : readings(arguments)) {
          values.addAll(reading.values(field));
        }
        continue;
      }
      Collation collation = Comparators.ours(arguments.comparator()).orElseThrow();
      for (String key : arguments.keys()) {
        if (new HeaderSearch(collation, field, key).matches(message)) {
          return true;
        }
      }
    }
    return keys.matchesAny(values);
  }

  /** Our collations also see the header as charset.repair reads it, but count each value once. */
  private List<MailMessage> readings(MatchArguments arguments) throws IOException {
    return message.rules().repairsCharsets()
            && Comparators.ours(arguments.comparator()).isPresent()
            && !arguments.matchType().equals(":count")
        ? List.of(message, message.repaired())
        : List.of(message);
  }

  private boolean headerAsBefore(MailAdapter mail, KeyList keys)
      throws IOException, SieveException {
    for (String field : keys.arguments().names()) {
      List<String> values = mail.getMatchingHeader(field);
      // For jSieve, unlike RFC 5228, a missing header contains the empty string.
      if (values.isEmpty()
          && keys.arguments().matchType().equals(":contains")
          && keys.matches("")) {
        return true;
      }
      for (String value : values) {
        Text text = message.decodeHostValue(value);
        if (keys.matches(
            text.converted() ? text.toString() : MimeUtil.unscrambleHeaderValue(value))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean address(KeyList keys) throws IOException, SieveException {
    List<Text> values = new ArrayList<>();
    for (String field : keys.arguments().names()) {
      for (MailMessage reading : readings(keys.arguments())) {
        reading.addresses(field).forEach(address -> addPart(address, keys.arguments(), values));
      }
    }
    return keys.matchesAny(values);
  }

  private boolean addressAsBefore(
      MailAdapter mail, Arguments written, SieveContext context, KeyList keys)
      throws IOException, SieveException {
    try {
      return configured.execute(mail, written, context);
    } catch (InternetAddressException | RuntimeException e) {
      // The host's parser gave up on a raw or malformed address, which used to end the script.
      return address(keys);
    }
  }

  private static boolean envelope(MailAdapter mail, KeyList keys) throws SieveException {
    if (!(mail instanceof EnvelopeAccessors envelope)) {
      throw new SieveException("this MailAdapter has no envelope");
    }
    List<Text> values = new ArrayList<>();
    for (String part : keys.arguments().names()) {
      for (String path : envelope.getMatchingEnvelope(part)) {
        int at = path.lastIndexOf('@');
        if (!path.isEmpty()) {
          Text localPart = Text.of(at < 0 ? path : path.substring(0, at));
          Text domain = Text.of(at < 0 ? "" : path.substring(at + 1));
          addPart(new Address(Text.EMPTY, localPart, domain, false), keys.arguments(), values);
        } else if (!keys.arguments().matchType().equals(":count")) {
          values.add(Text.EMPTY); // The null path: RFC 5228 section 5.4, RFC 5231 section 4.2.
        }
      }
    }
    return keys.matchesAny(values);
  }

  /** RFC 5228: group names are never tested, and an invalid address has no parts. */
  private static void addPart(Address address, MatchArguments arguments, List<Text> values) {
    if (address.group()) {
      return;
    }
    if (arguments.selector().equals(":all") || arguments.matchType().equals(":count")) {
      values.add(address.spec());
    } else if (address.domain().octets().length > 0) {
      values.add(arguments.selector().equals(":domain") ? address.domain() : address.localPart());
    }
  }
}
