package io.casemap.sieve.internal.commands;

import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.header.AddressSyntax;
import io.casemap.mail.internal.text.Text;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.match.Value;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Field;
import io.casemap.sieve.internal.run.Run;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The tests address and envelope of RFC 5228, with :user and :detail of RFC 5233. */
final class Addresses {
  static final String PART = "address part";

  /** As in James. The detail starts after the first separator. */
  private static final char DETAIL_SEPARATOR = '+';

  private static final Field.View<List<Entry>> PARSED =
      (field, message) -> entriesOf(message.parseAddresses(field.value()));

  private static final Field.View<List<Entry>> ALSO_REPAIRED =
      (field, message) ->
          message.rules().repairsCharsets()
              ? Stream.concat(
                      field.as(PARSED).stream(), PARSED.of(field, message.repaired()).stream())
                  .toList()
              : field.as(PARSED);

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
    List<Entry> read(Run run, Comparison comparison) throws IOException;
  }

  /** The names of groups are never tested. */
  private static List<Entry> entriesOf(List<Address> addresses) {
    return addresses.stream().filter(address -> !address.group()).map(Entry::new).toList();
  }

  static Condition address(Call call) {
    FieldSelection fields = new FieldSelection(call, call.strings(0));
    return test(
        call,
        (run, comparison) -> fields.read(run, comparison.triesRepairs() ? ALSO_REPAIRED : PARSED));
  }

  static Condition envelope(Call call) {
    Operand<List<String>> names = call.operand(call.strings(0));
    return test(
        call,
        (run, comparison) ->
            names.in(run).stream()
                .flatMap(name -> run.mail().envelope(name).stream())
                .map(Addresses::entryOf)
                .toList());
  }

  private static Entry entryOf(String path) {
    int at = path.lastIndexOf('@');
    boolean valid = path.isEmpty() || (at > 0 && at < path.length() - 1);
    AddressSyntax syntax = valid ? AddressSyntax.VALID : AddressSyntax.INVALID;
    Text local = Text.of(at < 0 ? path : path.substring(0, at));
    Text domain = Text.of(at < 0 ? "" : path.substring(at + 1));
    return new Entry(new Address(Text.EMPTY, local, domain, false, syntax));
  }

  /** The null path is "" in every part (RFC 5228 section 5.4), and is not counted (RFC 5231). */
  private static Condition test(Call call, Source source) {
    String chosen = call.choice(PART, ":all");
    Comparison comparison = new Comparison(call);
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
