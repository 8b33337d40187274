package io.casemap.sieve.internal.commands;

import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.header.AddressSyntax;
import io.casemap.mail.internal.text.Text;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.compile.Signature;
import io.casemap.sieve.internal.compile.Tag;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.match.Value;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Field;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The tests address and envelope of RFC 5228, with :user and :detail of RFC 5233. */
public final class Addresses {
  private static final String PART = "address part";

  /** As in James. The detail starts after the first separator. */
  private static final char DETAIL_SEPARATOR = '+';

  private static final Signature SIGNATURE =
      Comparison.SIGNATURE
          .with(Tag.oneOf(PART, ":all", ":localpart", ":domain"))
          .with(
              Tag.of(":user").in(PART).needing("subaddress"),
              Tag.of(":detail").in(PART).needing("subaddress"))
          .strings("a list of field names")
          .strings("a list of keys");

  private static final Field.View<List<Entry>> PARSED =
      (field, message) -> entriesOf(message.parseAddresses(field.value()));

  private static final Field.View<List<Entry>> ALSO_REPAIRED =
      (field, message) ->
          message.rules().repairsCharsets()
              ? Stream.concat(
                      field.as(PARSED).stream(), PARSED.of(field, message.repaired()).stream())
                  .toList()
              : field.as(PARSED);

  public static final List<Definition<Condition>> TESTS =
      List.of(
          Definition.test(
              "address",
              "",
              SIGNATURE.with(FieldSelection.INDEX_TAGS).with(FieldSelection.MIME_TAGS),
              Addresses::address),
          Definition.test("envelope", "", SIGNATURE, Addresses::envelope));

  private Addresses() {}

  /** An address, with those of its parts that tests have asked for. */
  private record Entry(Address address, Map<String, Optional<Value>> parts) {
    Entry(Address address) {
      this(address, new HashMap<>(4));
    }

    boolean isNullPath() {
      return address.syntax().isValid() && address.spec().octets().length == 0;
    }

    /** An invalid address has no parts to test (RFC 5228 section 2.7.4). */
    Optional<Value> part(String part) {
      return part.equals(":all") || address.syntax().isValid()
          ? parts.computeIfAbsent(part, first -> cut(part).map(Value::new))
          : Optional.empty();
    }

    private Optional<Text> cut(String part) {
      Text local = address.localPart();
      String octets = local.octetString();
      int separator = octets.indexOf(DETAIL_SEPARATOR);
      return switch (part) {
        case ":all" -> Optional.of(address.spec());
        case ":domain" -> Optional.of(address.domain());
        case ":user" ->
            Optional.of(separator < 0 ? local : local.withOctets(octets.substring(0, separator)));
        case ":detail" ->
            separator < 0
                ? Optional.empty()
                : Optional.of(local.withOctets(octets.substring(separator + 1)));
        default -> Optional.of(local);
      };
    }
  }

  private interface Source {
    List<Entry> read(Run run, Comparison comparison) throws ScriptException, IOException;
  }

  /** The names of groups are never tested. */
  private static List<Entry> entriesOf(List<Address> addresses) {
    List<Entry> entries = new ArrayList<>(addresses.size());
    for (Address address : addresses) {
      if (!address.group()) {
        entries.add(new Entry(address));
      }
    }
    return entries;
  }

  private static Condition address(Call call) throws ScriptException {
    FieldSelection fields = new FieldSelection(call, call.strings(0));
    return test(
        call,
        (run, comparison) -> {
          List<Entry> entries = new ArrayList<>();
          for (Field field : fields.in(run)) {
            entries.addAll(field.as(comparison.triesRepairs() ? ALSO_REPAIRED : PARSED));
          }
          return entries;
        });
  }

  private static Condition envelope(Call call) throws ScriptException {
    Operand<List<String>> names = call.operand(call.strings(0));
    return test(
        call,
        (run, comparison) -> {
          List<Entry> entries = new ArrayList<>();
          for (String name : names.in(run)) {
            for (String path : run.mail().envelope(name)) {
              int at = path.lastIndexOf('@');
              boolean valid = path.isEmpty() || (at > 0 && at < path.length() - 1);
              entries.add(
                  new Entry(
                      new Address(
                          Text.EMPTY,
                          Text.of(at < 0 ? path : path.substring(0, at)),
                          Text.of(at < 0 ? "" : path.substring(at + 1)),
                          false,
                          valid ? AddressSyntax.VALID : AddressSyntax.INVALID)));
            }
          }
          return entries;
        });
  }

  /** The null path is "" in every part (RFC 5228 section 5.4), and is not counted (RFC 5231). */
  private static Condition test(Call call, Source source) throws ScriptException {
    String chosen = call.choice(PART, ":all");
    Comparison comparison = Comparison.of(call);
    Pitfalls.inAddressTest(call, comparison.type(), chosen);
    boolean counts = comparison.type() == MatchType.COUNT;
    String part = counts && !chosen.equals(":detail") ? ":all" : chosen;
    return run -> {
      List<Value> values = new ArrayList<>();
      for (Entry entry : source.read(run, comparison)) {
        Optional<Value> value = entry.part(part);
        if (value.isPresent() && !(counts && entry.isNullPath())) {
          values.add(value.get());
        }
      }
      return comparison.matchesAny(run, values);
    };
  }
}
