package io.casemap.sieve.internal.match;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.sieve.internal.regex.Alphabet;
import io.casemap.sieve.internal.regex.Regex;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.Call;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.jsieve.comparators.Comparator;
import org.apache.jsieve.exception.SyntaxException;

/**
 * A test's match type and comparator.
 *
 * @param relation EQ for :is
 * @param ours the comparator's collation, unless it is jSieve's or the host's
 * @param asBefore whether plain jSieve could run the test and its script, so that it keeps jSieve's
 *     answers
 */
public record Comparison(
    String type,
    Relation relation,
    Comparator comparator,
    Optional<Collation> ours,
    boolean asBefore,
    int patternLength) {

  public boolean is(String matchType) {
    return type.equals(matchType);
  }

  /** Our collations also see the header as charset.repair reads it, but count each value once. */
  public List<MailMessage> readings(MailMessage message) throws IOException {
    return message.rules().repairsCharsets() && ours.isPresent() && !is(":count")
        ? List.of(message, message.repaired())
        : List.of(message);
  }

  /** The keys of a test that sets the match variables. */
  public KeyList keys(Call call, Run run) throws SyntaxException {
    return keys(run.expand(call.lastStrings()), run, run.variables()::setMatches);
  }

  public KeyList keys(List<String> keys, Run run, Consumer<IntFunction<String>> matched)
      throws SyntaxException {
    for (String key : keys) {
      checkLength(key);
    }
    return new KeyList(this, keys, run.clock(), matched);
  }

  void check(String key) throws SyntaxException {
    checkLength(key);
    if (is(":regex")) {
      Regex.posix(key, alphabet());
    }
  }

  /** Of a host's comparator we know nothing. */
  Alphabet alphabet() {
    return comparator instanceof StringComparator known
        ? new Alphabet(known.collation(), known.first())
        : Alphabet.OCTETS;
  }

  private void checkLength(String key) throws SyntaxException {
    if ((is(":matches") || is(":regex")) && key.length() > patternLength) {
      throw new SyntaxException(
          "a pattern is longer than the limit of " + patternLength + " characters");
    }
  }
}
