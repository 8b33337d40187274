package io.casemap.sieve.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.search.BodyParts;
import io.casemap.mail.internal.text.Text;
import io.casemap.sieve.internal.match.Value;
import io.casemap.sieve.internal.run.Run;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The texts that a body test compares.
 *
 * @param types those of :content
 * @param skipsMarkup whether to leave out HTML as written, when search.markup is false
 */
record BodyTexts(String transform, List<String> types, boolean skipsMarkup)
    implements Run.Finding<Optional<List<Value>>> {
  /** Texts of up to this size in all are decoded once for all tests of a run. */
  private static final int MOST_OCTETS_KEPT = 4 << 20;

  /** Offers each text to a test until one passes. */
  boolean any(Run run, BodyParts.PartTest test) throws IOException {
    MailMessage message = run.wholeMessage();
    return switch (transform) {
      case ":raw" -> BodyParts.raw(message, test);
      case ":content" -> BodyParts.content(message, types, test);
      default ->
          skipsMarkup ? BodyParts.searchedText(message, test) : BodyParts.text(message, test);
    };
  }

  int count(Run run) throws IOException {
    int[] count = {0};
    any(run, (content, charsets) -> ++count[0] < 0);
    return count[0];
  }

  /** All the texts, unless they are too large to keep. */
  @Override
  public Optional<List<Value>> in(Run run) throws IOException {
    List<Value> texts = new ArrayList<>();
    long[] octets = {0};
    boolean tooLarge =
        any(
            run,
            (content, charsets) -> {
              Text text = BodyParts.readWhole(content, charsets);
              texts.add(new Value(text));
              octets[0] += text.octets().length;
              return octets[0] > MOST_OCTETS_KEPT;
            });
    return tooLarge ? Optional.empty() : Optional.of(texts);
  }

  boolean anyAsWritten(Run run, Predicate<Value> test) throws IOException {
    // A script can name any number of types, so what :content selects is not kept.
    Optional<List<Value>> kept = types.isEmpty() ? run.once(this) : Optional.empty();
    return kept.isPresent()
        ? kept.get().stream().anyMatch(test)
        : any(
            run,
            (content, charsets) -> test.test(new Value(BodyParts.readWhole(content, charsets))));
  }

  /**
   * For :contains on parts that are too long to read whole. Each is read in its likeliest charset.
   */
  boolean anyWindow(Run run, int overlap, Predicate<Value> test) throws IOException {
    char[] piece = new char[Math.max(overlap, 1 << 16)];
    return any(
        run,
        (content, charsets) -> {
          Reader text =
              new InputStreamReader(content, charsets.isEmpty() ? UTF_8 : charsets.get(0));
          StringBuilder window = new StringBuilder();
          for (int count = text.read(piece); count >= 0; count = text.read(piece)) {
            window.append(piece, 0, count);
            if (test.test(Value.of(window.toString()))) {
              return true;
            }
            window.delete(0, Math.max(0, window.length() - overlap));
          }
          return false;
        });
  }

  static boolean anyAsShown(Run run, Predicate<Value> test) throws IOException {
    return BodyParts.anyShownText(run.wholeMessage(), text -> test.test(new Value(text)));
  }
}
