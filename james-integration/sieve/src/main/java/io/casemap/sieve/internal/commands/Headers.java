package io.casemap.sieve.internal.commands;

import io.casemap.Collation;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.reading.HeaderReadings;
import io.casemap.mail.internal.search.HeaderSearch;
import io.casemap.mail.internal.search.TextNeedles;
import io.casemap.mail.internal.text.Text;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.match.Value;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Field;
import io.casemap.sieve.internal.run.Fields;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The tests header, exists and size of RFC 5228, with the MIME options of RFC 5703 section 4.1. */
final class Headers {
  static final String OPTION = "of :type, :subtype, :contenttype and :param";
  static final String LIMIT = "of :over and :under";

  private static final Field.View<List<Value>> DECODED =
      (field, message) -> List.of(new Value(message.decode(field.value())));

  private static final Field.View<List<Value>> ALSO_REPAIRED =
      (field, message) ->
          message.rules().repairsCharsets()
              ? valuesOf(
                  List.of(message.decode(field.value()), message.repaired().decode(field.value())))
              : field.as(DECODED);

  private static final Field.View<List<Value>> AS_SEARCHED =
      (field, message) -> valuesOf(HeaderReadings.of(message, field.name(), field.value()));

  private Headers() {}

  private static List<Value> valuesOf(List<Text> texts) {
    return texts.stream().distinct().map(Value::new).toList();
  }

  /** The texts of a field that this comparison tries. */
  static Field.View<List<Value>> viewFor(Comparison comparison) {
    return !comparison.triesRepairs()
        ? DECODED
        : comparison.type() == MatchType.CONTAINS ? AS_SEARCHED : ALSO_REPAIRED;
  }

  static Condition header(Call call) {
    Comparison comparison = new Comparison(call);
    FieldSelection fields = new FieldSelection(call, call.strings(0));
    String option = call.choice(OPTION, "");
    if (!option.isEmpty()) {
      call.check(call.has(":mime"), "needs :mime for " + option);
      Operand<List<String>> parameters = call.operand(call.strings(":param"));
      return run -> {
        List<Value> values = new ArrayList<>();
        for (Field field : fields.in(run)) {
          values.addAll(
              option.equals(":param")
                  ? parametersOf(field, parameters.in(run), comparison, run.mail().message())
                  : List.of(Value.of(typeOf(field, option))));
        }
        return comparison.matchesAny(run, values);
      };
    }
    Field.View<List<Value>> view = viewFor(comparison);
    boolean searchesPastTheLimit = view.equals(AS_SEARCHED) && fields.isPlain();
    return run ->
        comparison.matchesAny(run, fields.read(run, view))
            || (searchesPastTheLimit
                && run.mail().message().header().truncated()
                && isPastTheLimit(fields.names(run), comparison, run));
  }

  private static boolean isPastTheLimit(List<String> names, Comparison comparison, Run run)
      throws IOException {
    Collation collation = comparison.comparator().alphabet().collation();
    TextNeedles keys = new TextNeedles(collation, comparison.keys(run).written());
    // What lies past the limit is not parsed, so the name makes no difference there.
    return new HeaderSearch(names.get(0), keys).matches(run.mail().message());
  }

  /** Only Content-Type and Content-Disposition have a type, and only the first a subtype. */
  private static String typeOf(Field field, String option) {
    boolean typed =
        field.name().equalsIgnoreCase("Content-Type")
            || field.name().equalsIgnoreCase("Content-Disposition");
    String type = typed ? HeaderReadings.withoutParameters(field.value()) : "";
    int slash = type.indexOf('/');
    return switch (option) {
      case ":type" -> slash < 0 ? type : type.substring(0, slash);
      case ":subtype" -> slash < 0 ? "" : type.substring(slash + 1);
      default -> type;
    };
  }

  private static List<Value> parametersOf(
      Field field, List<String> names, Comparison comparison, MailMessage message)
      throws IOException {
    List<Value> values = new ArrayList<>();
    for (String name : names) {
      List<Text> texts =
          HeaderReadings.parameter(
              message, Header.unfold(field.value()), name.toLowerCase(Locale.ROOT));
      // A parameter that is given in two forms is still one parameter.
      values.addAll(
          valuesOf(
              comparison.type() == MatchType.COUNT ? texts.stream().limit(1).toList() : texts));
    }
    return values;
  }

  /** With :anychild, each field may be in another part. */
  static Condition exists(Call call) {
    FieldSelection fields = new FieldSelection(call, call.strings(0));
    return run -> {
      List<Fields> headers = fields.headers(run);
      return fields.names(run).stream()
          .allMatch(name -> headers.stream().anyMatch(header -> !header.named(name).isEmpty()));
    };
  }

  static Condition size(Call call) {
    String tag = call.choice(LIMIT, "");
    int limit = call.number(tag).orElseThrow(() -> new ScriptException("expected :over or :under"));
    return run -> {
      long size = run.size();
      run.tracer().missed("", List.of(size));
      return tag.equals(":over") ? size > limit : size < limit;
    };
  }
}
