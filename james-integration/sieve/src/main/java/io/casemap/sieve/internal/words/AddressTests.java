package io.casemap.sieve.internal.words;

import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.Text;
import io.casemap.sieve.internal.match.Comparison;
import io.casemap.sieve.internal.match.KeyList;
import io.casemap.sieve.internal.match.Matching;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.run.Word;
import io.casemap.sieve.internal.syntax.Signature;
import io.casemap.sieve.internal.syntax.Tag;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jsieve.TestManager;
import org.apache.jsieve.exception.InternetAddressException;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.mail.optional.EnvelopeAccessors;

/** The tests address and envelope of RFC 5228, with :user and :detail of RFC 5233. */
public final class AddressTests {
  private static final String PART = "address part";

  /** As in James. The first one counts. */
  private static final char DETAIL_SEPARATOR = '+';

  private static final Signature SIGNATURE =
      Matching.SIGNATURE
          .with(Tag.oneOf(PART, ":all", ":localpart", ":domain"))
          .with(
              Tag.of(":user").in(PART).needing("subaddress"),
              Tag.of(":detail").in(PART).needing("subaddress"))
          .strings("a list of field names")
          .strings("a list of keys");

  private AddressTests() {}

  /** An address, or the null path if it is empty and valid. */
  private record Entry(Address address, boolean valid) {
    boolean isNullPath() {
      return valid && address.spec().octets().length == 0;
    }
  }

  private interface Source {
    List<Entry> read(String name, Comparison comparison, Run run)
        throws SieveException, IOException;
  }

  /** {@code configured} has the tests that give jSieve's answers. */
  public static List<Word<Word.Condition>> tests(Matching matching, TestManager configured) {
    return List.of(
        test("address", matching, configured, AddressTests::inHeader),
        test("envelope", matching, configured, (part, comparison, run) -> inEnvelope(part, run)));
  }

  private static Word<Word.Condition> test(
      String name, Matching matching, TestManager configured, Source source) {
    return Word.test(
        name,
        "",
        SIGNATURE,
        call -> {
          Comparison comparison = matching.read(call);
          String part = call.choice(PART, ":all");
          return run -> {
            List<Entry> entries = new ArrayList<>();
            for (String field : run.expand(call.strings(0))) {
              entries.addAll(source.read(field, comparison, run));
            }
            KeyList keys = comparison.keys(call, run);
            if (!comparison.asBefore()
                || !(part.equals(":all") || entries.stream().allMatch(Entry::valid))) {
              return passes(entries, part, keys);
            }
            try {
              return configured.getTest(name).execute(run.mail(), call.written(), run.context());
            } catch (InternetAddressException | RuntimeException e) {
              // The host's parser gave up on a raw or malformed address.
              return passes(entries, part, keys);
            }
          };
        });
  }

  /** The null path is "" in every part (RFC 5228 section 5.4), and is not counted (RFC 5231). */
  private static boolean passes(List<Entry> entries, String part, KeyList keys)
      throws SieveException {
    boolean counts = keys.comparison().is(":count");
    return keys.matchesAny(
        entries.stream()
            .filter(entry -> !(counts && entry.isNullPath()))
            .flatMap(
                entry -> partOf(entry, counts && !part.equals(":detail") ? ":all" : part).stream())
            .toList());
  }

  private static Optional<Text> partOf(Entry entry, String part) {
    if (part.equals(":all") || !entry.valid) {
      return Optional.of(entry.address.spec()).filter(any -> part.equals(":all"));
    }
    Text local = entry.address.localPart();
    String[] halves = local.octetString().split("\\" + DETAIL_SEPARATOR, 2);
    return switch (part) {
      case ":domain" -> Optional.of(entry.address.domain());
      case ":user" -> Optional.of(local.withOctets(halves[0]));
      case ":detail" -> Stream.of(halves).skip(1).findFirst().map(local::withOctets);
      default -> Optional.of(local);
    };
  }

  /** The names of groups are never tested. */
  private static List<Entry> inHeader(String field, Comparison comparison, Run run)
      throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (String value : run.message().header().values(field)) {
      AddressSyntax syntax = new AddressSyntax(value);
      for (MailMessage reading : comparison.readings(run.message())) {
        reading.parseAddresses(value).stream()
            .filter(address -> !address.group())
            .forEach(address -> entries.add(new Entry(address, syntax.isValid(address))));
      }
    }
    return entries;
  }

  private static List<Entry> inEnvelope(String part, Run run) throws SieveException {
    if (!(run.mail() instanceof EnvelopeAccessors envelope)) {
      throw new SieveException("this MailAdapter has no envelope");
    }
    List<Entry> entries = new ArrayList<>();
    for (String path : envelope.getMatchingEnvelope(part)) {
      int at = path.lastIndexOf('@');
      Text localPart = Text.of(at < 0 ? path : path.substring(0, at));
      Text domain = Text.of(at < 0 ? "" : path.substring(at + 1));
      entries.add(
          new Entry(
              new Address(Text.EMPTY, localPart, domain, false),
              path.isEmpty() || (at > 0 && at < path.length() - 1)));
    }
    return entries;
  }
}
