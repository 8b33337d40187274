package io.casemap.james.internal.jmap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.casemap.james.internal.search.JamesKeys;
import io.casemap.james.internal.search.QueryLimits;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.query.Quantity;
import io.casemap.settings.internal.Settings;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.james.mailbox.model.SearchQuery;
import org.jspecify.annotations.Nullable;

/** A filter (RFC 8621 section 4.4.1) as a query, and the mailboxes that it is for. */
final class EmailFilter {
  private static final Map<String, String> SYSTEM_FLAGS =
      Map.of(
          "$seen",
          "\\Seen",
          "$flagged",
          "\\Flagged",
          "$answered",
          "\\Answered",
          "$draft",
          "\\Draft");

  final Condition query;
  final List<String> otherThan = new ArrayList<>();
  @Nullable String inMailbox;
  private final QueryLimits limits;

  /**
   * Takes the arguments of a call. Throws a MethodError or a LimitException if the filter cannot be
   * run.
   */
  EmailFilter(JsonObject arguments, Settings settings) {
    limits = new QueryLimits(settings);
    query =
        given(arguments, "filter")
            .map(filter -> nested(filter.getAsJsonObject(), true))
            .orElse(Condition.always());
  }

  /** A property that is null counts as left out. */
  static Optional<JsonElement> given(JsonObject object, String property) {
    return Optional.ofNullable(object.get(property)).filter(value -> !value.isJsonNull());
  }

  static List<JsonElement> list(JsonObject object, String property) {
    return given(object, property).map(array -> array.getAsJsonArray().asList()).orElse(List.of());
  }

  /**
   * James gets text wrong, and counts the very second of "before" and "after" on the wrong side.
   */
  static boolean failsInJames(JsonObject filter) {
    return Stream.concat(
                Condition.SHOWN_FIELDS.stream(),
                Stream.of("text", "body", "header", "before", "after"))
            .anyMatch(property -> given(filter, property).isPresent())
        || list(filter, "conditions").stream()
            .anyMatch(each -> failsInJames(each.getAsJsonObject()));
  }

  /**
   * {@code required} says that every result must match this filter, so that it can narrow the
   * mailboxes.
   */
  private Condition nested(JsonObject filter, boolean required) {
    limits.enter();
    Condition condition = translate(filter, required);
    limits.leave();
    return condition;
  }

  private Condition translate(JsonObject filter, boolean required) {
    List<Condition> parts = new ArrayList<>();
    if (!filter.has("operator")) {
      for (String name : filter.keySet()) {
        given(filter, name).ifPresent(value -> parts.add(property(name, value, required)));
      }
      return Condition.all(parts);
    }
    String operator = filter.get("operator").getAsString();
    for (JsonElement each : list(filter, "conditions")) {
      parts.add(nested(each.getAsJsonObject(), required && operator.equals("AND")));
    }
    return switch (operator) {
      case "AND" -> Condition.all(parts);
      case "OR" -> Condition.any(parts);
      default -> new Condition.Not(Condition.any(parts));
    };
  }

  private Condition property(String name, JsonElement value, boolean required) {
    return switch (name) {
      case "text" -> words(value.getAsString(), Condition::anywhere);
      case "body" -> words(value.getAsString(), word -> new Condition.Body(word, false));
      case "from", "to", "cc", "bcc", "subject" ->
          words(value.getAsString(), word -> new Condition.Field(name, word));
      case "header" -> header(value.getAsJsonArray());
      case "before" -> Condition.Range.below(Quantity.ARRIVAL_SECOND, second(value));
      case "after" -> Condition.Range.atLeast(Quantity.ARRIVAL_SECOND, second(value));
      case "minSize" -> Condition.Range.atLeast(Quantity.SIZE, value.getAsLong());
      case "maxSize" -> Condition.Range.below(Quantity.SIZE, value.getAsLong());
      case "hasKeyword" -> keyword(value);
      case "notKeyword" -> new Condition.Not(keyword(value));
      case "hasAttachment" ->
          new JamesKeys.AskJames(SearchQuery.hasAttachment(value.getAsBoolean()));
      case "inMailbox", "inMailboxOtherThan" -> mailboxes(value, required);
      default -> throw unsupported("The filter " + name + " is not supported.");
    };
  }

  private Condition words(String text, Function<String, Condition> key) {
    limits.countString(text.getBytes(UTF_8).length);
    return limits.words(text, key);
  }

  private Condition header(JsonArray nameAndText) {
    String name = nameAndText.get(0).getAsString();
    limits.countString(name.length());
    return words(
        nameAndText.size() > 1 ? nameAndText.get(1).getAsString() : "",
        word -> new Condition.Field(name, word));
  }

  private static long second(JsonElement date) {
    // Arrivals are whole seconds, so a fraction counts as the next second.
    return ZonedDateTime.parse(date.getAsString()).plusNanos(999_999_999).toEpochSecond();
  }

  private static Condition keyword(JsonElement value) {
    String keyword = value.getAsString().toLowerCase(Locale.ROOT);
    return new Condition.Flag(SYSTEM_FLAGS.getOrDefault(keyword, keyword));
  }

  /** As in James, the whole search has one set of mailboxes. */
  private Condition mailboxes(JsonElement value, boolean required) {
    if (!required || (!value.isJsonArray() && inMailbox != null)) {
      throw unsupported(
          "inMailbox and inMailboxOtherThan are not supported under OR or NOT, nor is a second inMailbox.");
    }
    if (value.isJsonArray()) {
      value.getAsJsonArray().forEach(id -> otherThan.add(id.getAsString()));
    } else {
      inMailbox = value.getAsString();
    }
    return Condition.always();
  }

  private static MethodError unsupported(String why) {
    return new MethodError("unsupportedFilter", why);
  }
}
