package io.casemap.james.internal.imap;

import io.casemap.james.internal.host.SavedResult;
import io.casemap.james.internal.search.JamesKeys;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.query.Quantity;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.james.imap.api.message.IdRange;
import org.apache.james.imap.api.message.request.DayMonthYear;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.mailbox.model.MessageResult;

/**
 * Reads search keys (RFC 3501 section 6.4.4, and its extensions). James's own parser refuses much
 * that clients send, has no way to add a key, and changes its recursion between versions.
 */
final class SearchKeyParser {
  private static final int SECONDS_PER_DAY = 86_400;
  private static final Pattern NAME = Pattern.compile("[A-Za-z]++");
  private static final Pattern SET = Pattern.compile("[\\d*$:,]++");
  private static final Pattern SPAN =
      Pattern.compile("([1-9]\\d{0,9}|\\*)(?::([1-9]\\d{0,9}|\\*))?");
  private static final String UNKNOWN_KEY = "A search key is unknown.";
  private static final String BAD_SET = "A message set is malformed.";

  /**
   * The search keys of a command.
   *
   * @param usesModSeq whether the response must give the highest MODSEQ (RFC 7162 section 3.1.5)
   * @param usesSaved whether "$" is among them
   */
  record Keys(Condition query, boolean usesModSeq, boolean usesSaved) {}

  private final ArgumentReader reader;
  private final ImapSession session;

  private boolean usesModSeq;
  private boolean usesSaved;

  private SearchKeyParser(ArgumentReader reader, ImapSession session) {
    this.reader = reader;
    this.session = session;
  }

  /** Reads to the end of the command. */
  static Keys parse(ArgumentReader reader, ImapSession session) throws DecodingException {
    SearchKeyParser parser = new SearchKeyParser(reader, session);
    List<Condition> all = new ArrayList<>();
    do {
      all.add(parser.key());
    } while (!reader.atEnd());
    reader.eol();
    return new Keys(Condition.all(all), parser.usesModSeq, parser.usesSaved);
  }

  static Optional<ThreadAlgorithm> algorithm(ArgumentReader reader) throws DecodingException {
    for (ThreadAlgorithm algorithm : ThreadAlgorithm.values()) {
      if (reader.accept(algorithm.name())) {
        return Optional.of(algorithm);
      }
    }
    return Optional.empty();
  }

  private Condition key() throws DecodingException {
    reader.limits.enter();
    Condition key;
    if (reader.accept('(')) {
      List<Condition> all = new ArrayList<>();
      while (!reader.accept(')')) {
        all.add(key());
      }
      key = Condition.all(all);
    } else if (Character.isLetter(reader.nextWordChar())) {
      key = named(reader.take(NAME, UNKNOWN_KEY).toUpperCase(Locale.ROOT));
    } else {
      key = messageSet(false);
    }
    reader.limits.leave();
    return key;
  }

  private Condition named(String name) throws DecodingException {
    return switch (name) {
      case "ALL", "SAVEDATESUPPORTED" -> Condition.always();
      case "NOT" -> new Condition.Not(key());
      case "OR" -> Condition.any(List.of(key(), key()));
      case "UID" -> messageSet(true);
      case "INTHREAD" ->
          new JamesKeys.InThread(algorithm(reader).orElse(ThreadAlgorithm.REFS), key());
      case "ANSWERED", "DELETED", "DRAFT", "FLAGGED", "RECENT", "SEEN" -> flag(name);
      case "UNANSWERED", "UNDELETED", "UNDRAFT", "UNFLAGGED", "UNSEEN" ->
          new Condition.Not(flag(name.substring(2)));
      case "NEW" -> Condition.all(List.of(flag("RECENT"), new Condition.Not(flag("SEEN"))));
      case "OLD" -> new Condition.Not(flag("RECENT"));
      case "KEYWORD" -> new Condition.Flag(string());
      case "UNKEYWORD" -> new Condition.Not(new Condition.Flag(string()));
      case "SUBJECT", "FROM", "TO", "CC", "BCC" -> field(name);
      case "HEADER" -> field(string());
      case "BODY", "TEXT" -> text(word -> new Condition.Body(word, name.equals("TEXT")));
      case "LARGER" -> Condition.Range.above(Quantity.SIZE, reader.number());
      case "SMALLER" -> Condition.Range.below(Quantity.SIZE, reader.number());
      case "BEFORE", "ON", "SINCE" -> days(name, Quantity.ARRIVAL_SECOND, SECONDS_PER_DAY);
      case "SENTBEFORE", "SENTON", "SENTSINCE" -> days(name, Quantity.SENT_DAY, 1);
      case "SAVEDBEFORE", "SAVEDON", "SAVEDSINCE" ->
          saved(days(name, Quantity.ARRIVAL_SECOND, SECONDS_PER_DAY));
      case "YOUNGER" -> Condition.Range.atLeast(Quantity.ARRIVAL_SECOND, secondsAgo());
      case "OLDER" -> Condition.Range.below(Quantity.ARRIVAL_SECOND, secondsAgo() + 1);
      case "MODSEQ" -> modSeq();
      case "EMAILID" -> objectId(message -> message.getMessageId().serialize());
      case "THREADID" -> objectId(message -> message.getThreadId().serialize());
      default -> throw ArgumentReader.bad(UNKNOWN_KEY);
    };
  }

  private static Condition flag(String name) {
    return new Condition.Flag("\\" + name);
  }

  private String string() throws DecodingException {
    reader.consumeChar(' ');
    return reader.astring();
  }

  private Condition field(String name) throws DecodingException {
    return text(word -> new Condition.Field(name, word));
  }

  private Condition text(Function<String, Condition> key) throws DecodingException {
    String text = string();
    return reader.settings.searchesWords() ? reader.limits.words(text, key) : key.apply(text);
  }

  /** The days before, of or since a date, in a quantity with so many units to the day. */
  private Condition.Range days(String key, Quantity quantity, long unit) throws DecodingException {
    DayMonthYear date = reader.date();
    // As in James, the 31st of a shorter month is a day of the next one.
    long first =
        unit
            * LocalDate.of(date.getYear(), date.getMonth(), 1)
                .plusDays(date.getDay() - 1L)
                .toEpochDay();
    return key.endsWith("BEFORE")
        ? Condition.Range.below(quantity, first)
        : new Condition.Range(
            quantity, first, key.endsWith("ON") ? first + unit - 1 : Long.MAX_VALUE);
  }

  /** RFC 8514 has the internal date stand in where the storage keeps no save date. */
  private static Condition saved(Condition.Range seconds) {
    return new JamesKeys.Metadata(
        message -> {
          Instant saved = message.getSaveDate().orElse(message.getInternalDate()).toInstant();
          return seconds.contains(OptionalLong.of(saved.getEpochSecond()));
        });
  }

  private long secondsAgo() throws DecodingException {
    long seconds = reader.number();
    if (seconds == 0) {
      throw ArgumentReader.bad("An interval must not be zero.");
    }
    return Instant.now().getEpochSecond() - seconds;
  }

  /** James keeps one mod-sequence for a message, so the name of an entry changes nothing. */
  private Condition modSeq() throws DecodingException {
    if (!Character.isDigit(reader.nextWordChar())) {
      reader.astring();
      reader.take(NAME, "The entry's type is missing.");
    }
    long least = reader.number();
    usesModSeq = true;
    return new JamesKeys.Metadata(message -> message.getModSeq().asLong() >= least);
  }

  /** An id that no back end could have made simply matches nothing (RFC 8474 section 6). */
  private Condition objectId(Function<MessageResult, String> idOf) throws DecodingException {
    String id = string();
    return new JamesKeys.Metadata(
        message -> message.getMessageId().isSerializable() && idOf.apply(message).equals(id));
  }

  private Condition messageSet(boolean byUid) throws DecodingException {
    List<JamesKeys.MessageSet.Span> spans = new ArrayList<>();
    boolean withSaved = false;
    for (String member : reader.take(SET, byUid ? BAD_SET : UNKNOWN_KEY).split(",", -1)) {
      Matcher span = SPAN.matcher(member);
      if (member.equals("$")) {
        withSaved = true;
      } else if (span.matches()) {
        spans.add(
            new JamesKeys.MessageSet.Span(
                number(span.group(1)), number(span.group(span.group(2) == null ? 1 : 2))));
      } else {
        throw ArgumentReader.bad(BAD_SET);
      }
    }
    Condition named = new JamesKeys.MessageSet(spans, byUid);
    return withSaved ? Condition.any(List.of(named, savedResult())) : named;
  }

  private static long number(String text) throws DecodingException {
    if (!text.equals("*") && Long.parseLong(text) >= 1L << Integer.SIZE) {
      throw ArgumentReader.bad(BAD_SET);
    }
    return text.equals("*") ? JamesKeys.MessageSet.LAST : Long.parseLong(text);
  }

  private Condition savedResult() {
    usesSaved = true;
    IdRange[] uids =
        session.getSelected() == null ? new IdRange[0] : SavedResult.ranges(session, true);
    return new JamesKeys.MessageSet(
        Stream.of(uids)
            .map(range -> new JamesKeys.MessageSet.Span(range.getLowVal(), range.getHighVal()))
            .toList(),
        true);
  }
}
