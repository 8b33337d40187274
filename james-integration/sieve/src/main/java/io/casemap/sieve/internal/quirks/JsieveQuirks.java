package io.casemap.sieve.internal.quirks;

import io.casemap.Collation;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.text.Text;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.match.Comparator;
import io.casemap.sieve.internal.match.MatchType;
import io.casemap.sieve.internal.match.Value;
import io.casemap.sieve.internal.regex.Alphabet;
import io.casemap.sieve.internal.run.Field;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.james.mime4j.util.MimeUtil;

/**
 * Where jSieve's tests depart from the RFCs. Stored scripts rely on that, so a test that plain
 * jSieve can run keeps its answers, unless the admin has set a default comparator.
 */
public final class JsieveQuirks {
  /** jSieve's i;ascii-casemap is not that of RFC 4790: it joins É with é, and SS with ß. */
  public static final Comparator UPPER_CASE =
      Comparator.of(
          Collation.ASCII_CASEMAP.name(),
          new Alphabet(Collation.ASCII_CASEMAP, text -> text.toUpperCase(Locale.getDefault())));

  private static final Set<String> TESTS = Set.of("header", "address", "envelope", "body");

  /** A value that could not be decoded is read as jSieve reads it, which loses octets. */
  private static final Field.View<Value> DECODED =
      (field, message) -> {
        Text text = message.decodeHostValue(field.value());
        return text.converted()
            ? new Value(text)
            : Value.of(MimeUtil.unscrambleHeaderValue(field.value()));
      };

  private JsieveQuirks() {}

  /** Whether i;ascii-casemap means {@link #UPPER_CASE} in this test. */
  public static boolean hasJsievesComparators(Call call, MatchType type) {
    return TESTS.contains(call.name())
        && type != MatchType.REGEX
        && (call.has(":comparator") || call.language().options().defaultComparator().isEmpty());
  }

  /**
   * Whether the other quirks apply too, since jSieve could run both the test and its script.
   *
   * @param extensions the capabilities that show a script to be written for another interpreter
   */
  public static boolean applyTo(
      Call call, MatchType type, Comparator comparator, Set<String> extensions) {
    return hasJsievesComparators(call, type)
        && type.isBasic()
        && !comparator.readsAsASearch()
        && !call.scope().hasAny(extensions::contains);
  }

  /** The values for "header", as the host gives them and jSieve decodes them. */
  public static List<Value> values(Run run, String name) throws IOException, ScriptException {
    List<Value> values = new ArrayList<>(1);
    for (Field field : fields(run, name)) {
      values.add(field.as(DECODED));
    }
    return values;
  }

  /** The fields of a name, as the host gives them. */
  public static List<Field> fields(Run run, String name) throws IOException, ScriptException {
    Optional<List<String>> hosts = run.mail().hostValues(name);
    return hosts.isEmpty()
        ? run.header().named(name)
        : hosts.get().stream()
            .map(value -> new Field(new Header.Field(name, value), run.mail().message()))
            .toList();
  }

  /** Whether "header" is true without a field: for jSieve a missing one contains "". */
  public static boolean matchesMissingField(MatchType type, List<String> keys) {
    return type == MatchType.CONTAINS && keys.contains("");
  }

  /** Under :domain, jSieve lowers the case of the value and the key, even for i;octet. */
  public static String domain(String text) {
    return text.toLowerCase(Locale.getDefault());
  }

  /** No wildcard of jSieve's matches a line end, so the pattern must spell out each of them. */
  public static boolean matchesWithinLines(Value value, String pattern) {
    return lineEnds(value.toString()) == lineEnds(pattern);
  }

  private static long lineEnds(String text) {
    return text.chars().filter(c -> "\n\r\u0085\u2028\u2029".indexOf(c) >= 0).count();
  }

  /** Warns where a quirk defeats a test. Takes a call to which the quirks apply. */
  public static void warn(Call call, MatchType type) {
    List<String> keys = call.lastStrings();
    if (call.name().equals("header") && matchesMissingField(type, keys)) {
      call.warn(":contains \"\" is true even if the message has no such field. Use \"exists\".");
    }
    if (call.name().equals("body") && type == MatchType.CONTAINS && !call.has(":comparator")) {
      JamesBodySearch.shortcoming(call.strings(":content"), keys)
          .ifPresent(
              fault ->
                  call.warn(
                      "Without a comparator, James answers body :contains, and "
                          + fault
                          + ". Add :comparator \"i;unicode-casemap\", and require \"comparator-i;unicode-casemap\"."));
    }
  }
}
