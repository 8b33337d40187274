package io.casemap.sieve.internal.words;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.search.HeaderSearch;
import io.casemap.mail.internal.text.Text;
import io.casemap.sieve.internal.match.Comparison;
import io.casemap.sieve.internal.match.KeyList;
import io.casemap.sieve.internal.match.Matching;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.run.Word;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.james.mime4j.util.MimeUtil;
import org.apache.jsieve.exception.SieveException;

/** The header test of RFC 5228. */
public final class HeaderTest {
  private HeaderTest() {}

  public static Word<Word.Condition> test(Matching matching) {
    return Word.test(
        "header",
        "",
        Matching.SIGNATURE.strings("a list of field names").strings("a list of keys"),
        call -> {
          Comparison comparison = matching.read(call);
          return run -> {
            List<String> fields = run.expand(call.strings(0));
            KeyList keys = comparison.keys(call, run);
            return comparison.asBefore() ? asBefore(fields, keys, run) : passes(fields, keys, run);
          };
        });
  }

  private static boolean passes(List<String> fields, KeyList keys, Run run)
      throws IOException, SieveException {
    Optional<Collation> searching =
        keys.comparison().ours().filter(any -> keys.comparison().is(":contains"));
    List<Text> values = new ArrayList<>();
    for (String field : fields) {
      if (searching.isEmpty()) {
        for (MailMessage reading : keys.comparison().readings(run.message())) {
          values.addAll(reading.values(field));
        }
        continue;
      }
      for (String key : keys.keys()) {
        if (new HeaderSearch(searching.get(), field, key).matches(run.message())) {
          return true;
        }
      }
    }
    return keys.matchesAny(values);
  }

  /** jSieve's answer, unless the mail was not decoded properly or a value has space at its ends. */
  private static boolean asBefore(List<String> fields, KeyList keys, Run run)
      throws IOException, SieveException {
    for (String field : fields) {
      List<String> values = run.mail().getMatchingHeader(field);
      // For jSieve, unlike RFC 5228, a missing header contains the empty string.
      if (values.isEmpty() && keys.comparison().is(":contains") && keys.matches("")) {
        return true;
      }
      for (String value : values) {
        Text text = run.message().decodeHostValue(value.trim());
        if (keys.matches(
            text.converted() ? text.toString() : MimeUtil.unscrambleHeaderValue(value.trim()))) {
          return true;
        }
      }
    }
    return false;
  }
}
