package io.casemap.sieve.internal.words;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.reading.WhiteSpace;
import io.casemap.mail.internal.search.BodyParts;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.search.ShownParts;
import io.casemap.mail.internal.text.Text;
import io.casemap.sieve.RawMessage;
import io.casemap.sieve.internal.match.Comparison;
import io.casemap.sieve.internal.match.KeyList;
import io.casemap.sieve.internal.match.Matching;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.run.Word;
import io.casemap.sieve.internal.syntax.Call;
import io.casemap.sieve.internal.syntax.Tag;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.exception.SyntaxException;
import org.apache.jsieve.mail.MailAdapter;

/** The body test of RFC 5173. It sets no match variables (section 6). */
public final class BodyTest {
  private static final String TRANSFORM = "of :text, :raw and :content";

  private final MailAdapter mail;
  private final MailMessage message;
  private final String transform;
  private final List<String> types;
  private final Comparison comparison;
  private final KeyList keys;

  private BodyTest(Call call, Comparison comparison, Run run) throws SyntaxException {
    this.mail = run.mail();
    this.message = run.message();
    this.transform = call.choice(TRANSFORM, ":text");
    this.types = run.expand(call.strings(":content"));
    this.comparison = comparison;
    this.keys = comparison.keys(run.expand(call.lastStrings()), run, groups -> {});
  }

  public static Word<Word.Condition> test(Matching matching) {
    return Word.test(
        "body",
        "",
        Matching.SIGNATURE
            .with(Tag.oneOf(TRANSFORM, ":text", ":raw"))
            .with(Tag.of(":content").in(TRANSFORM).taking(Tag.Value.STRINGS))
            .strings("a list of keys"),
        call -> {
          Comparison comparison = matching.read(call);
          boolean plain = comparison.is(":contains") && !call.has(":comparator");
          return run -> {
            BodyTest test = new BodyTest(call, comparison, run);
            return (plain && (comparison.asBefore() || !(run.mail() instanceof RawMessage)))
                ? test.askTheHost()
                : test.passes();
          };
        });
  }

  private boolean passes() throws IOException, SieveException {
    if (!(mail instanceof RawMessage)) {
      throw new SieveException(
          "this body test needs a MailAdapter that implements " + RawMessage.class.getName());
    }
    if (comparison.is(":count")) {
      return keys.matches(Integer.toString(countParts()));
    }
    Optional<Collation> ours = comparison.ours();
    boolean asWritten =
        (comparison.is(":contains") && ours.isPresent())
            ? anyPart(BodyParts.containingAny(ours.get(), keys.keys()))
            : anyPart((content, charsets) -> matches(keys, BodyParts.readWhole(content, charsets)));
    return asWritten
        || (ours.isPresent() && transform.equals(":text") && passesAsShown(ours.get()));
  }

  private boolean passesAsShown(Collation collation) throws IOException {
    if (comparison.is(":contains")) {
      List<BodySearch.Term> terms =
          keys.keys().stream()
              .filter(text -> !text.isEmpty())
              .map(text -> new BodySearch.Term(text, false))
              .toList();
      return !new BodySearch(collation, terms).matches(message).isEmpty();
    }
    KeyList squeezed =
        comparison.is(":regex")
            ? keys
            : keys.withKeys(keys.keys().stream().map(WhiteSpace::squeeze).toList());
    return !comparison.is(":value") && ShownParts.any(message, text -> matches(squeezed, text));
  }

  /** The one form that plain jSieve has, and leaves to the host. */
  private boolean askTheHost() throws SieveException {
    return switch (transform) {
      case ":raw" -> mail.isInBodyRaw(keys.keys());
      case ":content" -> mail.isInBodyContent(types, keys.keys());
      default -> mail.isInBodyText(keys.keys());
    };
  }

  private static boolean matches(KeyList keys, Text text) {
    try {
      return keys.matches(text);
    } catch (SieveException e) {
      throw new UncheckedIOException(e.getMessage(), new IOException(e));
    }
  }

  /** Whether HTML can be left to {@link #passesAsShown}, which has no answer for these others. */
  private boolean seesShownText() {
    return comparison.ours().isPresent()
        && !comparison.is(":value")
        && !comparison.is(":count")
        && !(comparison.is(":contains") && keys.keys().contains(""));
  }

  private int countParts() throws IOException {
    AtomicInteger count = new AtomicInteger();
    anyPart(
        (content, charsets) -> {
          count.incrementAndGet();
          return false;
        });
    return count.get();
  }

  private boolean anyPart(BodyParts.PartTest test) throws IOException {
    return switch (transform) {
      case ":raw" -> BodyParts.raw(message, test);
      case ":content" -> BodyParts.content(message, types, test);
      default ->
          seesShownText() ? BodyParts.searchedText(message, test) : BodyParts.text(message, test);
    };
  }
}
