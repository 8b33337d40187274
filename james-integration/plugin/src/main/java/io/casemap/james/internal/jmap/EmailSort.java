package io.casemap.james.internal.jmap;

import com.google.gson.JsonObject;
import io.casemap.Collation;
import io.casemap.mail.SortKey;
import java.util.Map;
import java.util.Optional;

/** One Comparator of Email/query (RFC 8621 section 4.4.2). */
record EmailSort(SortKey key, boolean reverse, Collation collation) {
  private static final Map<String, SortKey> TEXTS =
      Map.of("subject", SortKey.SUBJECT, "from", SortKey.DISPLAYFROM, "to", SortKey.DISPLAYTO);
  private static final Map<String, SortKey> NUMBERS =
      Map.of("receivedAt", SortKey.ARRIVAL, "sentAt", SortKey.DATE, "size", SortKey.SIZE);

  static boolean isByText(JsonObject comparator) {
    return TEXTS.containsKey(comparator.get("property").getAsString());
  }

  /** Throws a {@link MethodError} for an unknown property or collation. */
  static EmailSort of(JsonObject comparator, Collation byDefault) {
    String property = comparator.get("property").getAsString();
    boolean reverse =
        !EmailFilter.given(comparator, "isAscending")
            .map(value -> value.getAsBoolean())
            .orElse(true);
    SortKey key = TEXTS.getOrDefault(property, NUMBERS.get(property));
    if (key == null) {
      throw new MethodError("unsupportedSort", "Sorting by " + property + " is not supported.");
    }
    // A collation is ignored for what is no string (RFC 8620 section 5.5).
    Optional<String> name =
        EmailFilter.given(comparator, "collation")
            .filter(value -> isByText(comparator))
            .map(value -> value.getAsString());
    return new EmailSort(key, reverse, name.map(EmailSort::named).orElse(byDefault));
  }

  /** An identifier, which has no wildcard and no direction. */
  private static Collation named(String name) {
    return Collation.matching("*").stream()
        .filter(collation -> Collation.ASCII_CASEMAP.equal(collation.name(), name))
        .findFirst()
        .orElseThrow(
            () ->
                new MethodError(
                    "unsupportedSort",
                    "The collation must be one of " + Collation.matching("*") + "."));
  }
}
