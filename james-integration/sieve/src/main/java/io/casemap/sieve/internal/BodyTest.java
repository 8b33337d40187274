package io.casemap.sieve.internal;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.reading.WhiteSpace;
import io.casemap.mail.internal.search.BodyParts;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.search.ShownParts;
import io.casemap.sieve.RawMessage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.mail.MailAdapter;

/** The body test of RFC 5173. */
record BodyTest(MailAdapter mail, MailMessage message, KeyList keys) {

  boolean passes() throws IOException, SieveException {
    MatchArguments arguments = keys.arguments();
    boolean contains = arguments.matchType().equals(":contains");
    if (contains && !arguments.namesComparator()) {
      return askTheHost(arguments);
    }
    if (!(mail instanceof RawMessage)) {
      throw new SieveException(
          "this body test needs a MailAdapter that implements " + RawMessage.class.getName());
    }
    Optional<Collation> ours = Comparators.ours(arguments.comparator());
    if (arguments.matchType().equals(":count")) {
      return keys.matches(Integer.toString(countParts()));
    }
    boolean asWritten =
        (contains && ours.isPresent())
            ? anyPart(BodyParts.containingAny(ours.get(), arguments.keys()))
            : anyWholePart();
    return asWritten
        || (ours.isPresent()
            && !Set.of(":raw", ":content").contains(arguments.selector())
            && passesAsShown(ours.get()));
  }

  private boolean passesAsShown(Collation collation) throws IOException {
    List<String> texts = keys.arguments().keys();
    if (keys.arguments().matchType().equals(":contains")) {
      List<BodySearch.Term> terms =
          texts.stream()
              .filter(text -> !text.isEmpty())
              .map(text -> new BodySearch.Term(text, false))
              .toList();
      return !new BodySearch(collation, terms).matches(message).isEmpty();
    }
    List<String> squeezed = texts.stream().map(WhiteSpace::squeeze).toList();
    return !keys.arguments().matchType().equals(":value")
        && ShownParts.any(message, text -> keys.matches(text, collation, squeezed));
  }

  /** The one form that plain jSieve has, and leaves to the host. */
  private boolean askTheHost(MatchArguments arguments) throws SieveException {
    return switch (arguments.selector()) {
      case ":raw" -> mail.isInBodyRaw(arguments.keys());
      case ":content" -> mail.isInBodyContent(arguments.names(), arguments.keys());
      default -> mail.isInBodyText(arguments.keys());
    };
  }

  private boolean anyWholePart() throws IOException {
    return anyPart(
        (content, charsets) -> {
          try {
            return keys.acrossLines().matches(BodyParts.readWhole(content, charsets));
          } catch (SieveException e) {
            throw new IOException(e.getMessage(), e);
          }
        });
  }

  /** Whether HTML can be left to {@link #passesAsShown}, which has no answer for these others. */
  private boolean seesShownText() {
    MatchArguments arguments = keys.arguments();
    return Comparators.ours(arguments.comparator()).isPresent()
        && !arguments.isRelational()
        && !(arguments.matchType().equals(":contains") && arguments.keys().contains(""));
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
    return switch (keys.arguments().selector()) {
      case ":raw" -> BodyParts.raw(message, test);
      case ":content" -> BodyParts.content(message, keys.arguments().names(), test);
      default ->
          seesShownText() ? BodyParts.searchedText(message, test) : BodyParts.text(message, test);
    };
  }
}
