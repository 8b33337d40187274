package io.casemap.james.internal.jmap;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.casemap.james.internal.storage.Listings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Which of a query's results a call asks for (RFC 8620 section 5.5, RFC 8621 section 4.4.3). */
final class Paging {
  /** The most ids in one response, as in James's own Email/query. */
  private static final int MOST_IDS = 256;

  /** RFC 8620 section 1.3. */
  private static final long LARGEST_INT = (1L << 53) - 1;

  private final long position;
  private final Optional<String> anchor;
  private final long anchorOffset;
  private final Optional<Long> limit;
  private final boolean counts;
  private final boolean collapsesThreads;

  /** Gives the results in order, a few at a time. */
  interface Results {
    /** About so many more, or none at the end. */
    Optional<List<Listings.Email>> next(int count) throws IOException;
  }

  Paging(JsonObject arguments) {
    position = integer(arguments, "position").orElse(0L);
    anchorOffset = integer(arguments, "anchorOffset").orElse(0L);
    limit = integer(arguments, "limit");
    anchor =
        typed(arguments, "anchor", JsonPrimitive::isString, "an id")
            .map(JsonPrimitive::getAsString);
    counts = flag(arguments, "calculateTotal");
    collapsesThreads = flag(arguments, "collapseThreads");
    if (limit.orElse(0L) < 0) {
      throw new MethodError("invalidArguments", "The limit must not be negative.");
    }
  }

  /** James refuses these, though they are valid. */
  static boolean failsInJames(JsonObject arguments) {
    return EmailFilter.given(arguments, "anchor").isPresent()
        || EmailFilter.given(arguments, "anchorOffset").isPresent()
        || sign(arguments, "position") < 0
        || sign(arguments, "limit") == 0;
  }

  private static int sign(JsonObject arguments, String name) {
    return arguments.get(name) instanceof JsonPrimitive value && value.isNumber()
        ? (int) Math.signum(value.getAsDouble())
        : 1;
  }

  private static Optional<Long> integer(JsonObject arguments, String name) {
    Predicate<JsonPrimitive> isInteger =
        value ->
            value.isNumber()
                && value.getAsDouble() == Math.rint(value.getAsDouble())
                && Math.abs(value.getAsDouble()) <= LARGEST_INT;
    return typed(arguments, name, isInteger, "an integer").map(value -> (long) value.getAsDouble());
  }

  private static boolean flag(JsonObject arguments, String name) {
    return typed(arguments, name, JsonPrimitive::isBoolean, "true or false")
        .filter(JsonPrimitive::getAsBoolean)
        .isPresent();
  }

  private static Optional<JsonPrimitive> typed(
      JsonObject arguments, String name, Predicate<JsonPrimitive> fits, String type) {
    return EmailFilter.given(arguments, name)
        .map(
            value -> {
              if (value instanceof JsonPrimitive primitive && fits.test(primitive)) {
                return primitive;
              }
              throw new MethodError("invalidArguments", name + " must be " + type + ".");
            });
  }

  /** Adds ids, position, total and limit. It reads no more of the results than those need. */
  void addTo(JsonObject response, Results results) throws IOException {
    long most = Math.min(MOST_IDS, limit.orElse((long) MOST_IDS));
    boolean needsAll = counts || (anchor.isEmpty() && position < 0);
    List<String> ids = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    long start = anchor.isPresent() ? -1 : Math.max(0, position);
    for (int step = MOST_IDS;
        needsAll || start < 0 || ids.size() < start + most;
        step *= step < 4096 ? 2 : 1) {
      List<Listings.Email> more = results.next(step).orElse(null);
      if (more == null) {
        break;
      }
      for (Listings.Email email : more) {
        // An email that lies in several mailboxes comes once for each.
        if (seen.add(collapsesThreads ? email.threadId() : email.id())) {
          start =
              email.id().equals(anchor.orElse(null))
                  ? Math.max(0, ids.size() + anchorOffset)
                  : start;
          ids.add(email.id());
        }
      }
    }
    if (start < 0) {
      throw new MethodError("anchorNotFound", "The anchor is not among the results.");
    }
    if (anchor.isEmpty() && position < 0) {
      start = Math.max(0, ids.size() + position);
    }
    JsonArray page = new JsonArray();
    ids.stream().skip(start).limit(most).forEach(page::add);
    response.add("ids", page);
    response.addProperty("position", start);
    if (counts) {
      response.addProperty("total", ids.size());
    }
    if (!limit.equals(Optional.of(most))) {
      response.addProperty("limit", most);
    }
  }
}
