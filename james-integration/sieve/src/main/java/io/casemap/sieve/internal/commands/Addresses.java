package io.casemap.sieve.internal.commands;

import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.text.Text;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.match.Value;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Field;
import io.casemap.sieve.internal.run.Run;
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

  /** The names of groups are never tested. */
  private static final Field.View<List<Entry>> PARSED =
      (field, message) ->
          message.parseAddresses(field.value()).stream()
              .filter(address -> !address.group())
              .map(address -> new Entry(address, new HashMap<>(4)))
              .toList();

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
    boolean isNullPath() {
      return address.isValid() && address.spec().octets().length == 0;
    }

    /** An invalid address has no parts to test (RFC 5228 section 2.7.4). */
    Optional<Value> part(String part) {
      return part.equals(":all") || address.isValid()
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

  static Condition address(Call call) {
    FieldSelection fields = new FieldSelection(call, call.strings(0));
    Comparison comparison = new Comparison(call);
    Field.View<List<Entry>> view = comparison.triesRepairs() ? ALSO_REPAIRED : PARSED;
    return test(call, comparison, run -> fields.read(run, view));
  }

  static Condition envelope(Call call) {
    Operand<List<String>> names = call.operand(call.strings(0));
    return test(call, new Comparison(call), run -> envelopeParts(names.in(run), run));
  }

  private static List<Entry> envelopeParts(List<String> names, Run run) {
    return names.stream()
        .flatMap(name -> run.mail().envelope(name).stream())
        .map(Addresses::entryOf)
        .toList();
  }

  private static Entry entryOf(String path) {
    return new Entry(Address.ofPath(path), new HashMap<>(4));
  }

  /** The null path is "" in every part (RFC 5228 section 5.4), and is not counted (RFC 5231). */
  private static Condition test(Call call, Comparison comparison, Run.Finding<List<Entry>> source) {
    String chosen = call.choice(PART, ":all");
    Pitfalls.inAddressTest(call, comparison.type(), chosen);
    boolean counts = comparison.type() == MatchType.COUNT;
    String part = counts && !chosen.equals(":detail") ? ":all" : chosen;
    return run -> {
      List<Value> values = new ArrayList<>();
      for (Entry entry : source.in(run)) {
        if (!(counts && entry.isNullPath())) {
          entry.part(part).ifPresent(values::add);
        }
      }
      return comparison.matchesAny(run, values);
    };
  }
}
