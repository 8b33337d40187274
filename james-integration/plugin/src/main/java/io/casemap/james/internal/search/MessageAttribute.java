package io.casemap.james.internal.search;

import io.casemap.Collation;
import io.casemap.index.internal.StoredFacts;
import io.casemap.mail.SortKey;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.order.SortValue;
import io.casemap.mail.internal.order.ThreadFacts;
import io.casemap.mail.internal.query.Depth;
import io.casemap.mail.internal.query.Quantity;
import io.casemap.mail.internal.search.HeaderSearch;
import io.casemap.mail.internal.text.TextKey;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something worked out from a message's header that is worth keeping, since a message never
 * changes.
 *
 * @param name tells it from every other attribute
 * @param needsHeader false if the size and the time of arrival are enough
 * @param stored gets it from the index, if that has it
 * @param weigher estimates the bytes of heap that a value holds
 */
record MessageAttribute<V>(
    String name,
    boolean needsHeader,
    Reader<V> reader,
    @Nullable Function<StoredFacts, V> stored,
    ToLongFunction<V> weigher) {
  private static final int OBJECT_BYTES = 24;
  private static final int LARGEST_HEADER_KEYS = 16 * 1024;

  static MessageAttribute<OptionalLong> number(Quantity quantity) {
    Function<StoredFacts, OptionalLong> stored =
        switch (quantity) {
          case SIZE ->
              facts -> OptionalLong.of(facts.sortValue(SortKey.SIZE, Collation.OCTET).number());
          case ARRIVAL_SECOND ->
              facts -> OptionalLong.of(facts.sortValue(SortKey.ARRIVAL, Collation.OCTET).number());
          case SENT_DAY -> StoredFacts::sentDay;
          case SENT_SECOND, SENT_OR_ARRIVAL_DAY -> null;
        };
    return new MessageAttribute<>(
        quantity.name(),
        quantity.depth() == Depth.HEADER,
        quantity::of,
        stored,
        number -> OBJECT_BYTES);
  }

  /** Works an attribute out for one message. */
  interface Reader<V> {
    V read(MailMessage message) throws IOException;
  }

  /** A short text can have long keys, or many, so they are weighed once they are made. */
  static MessageAttribute<Optional<List<TextKey>>> headerKeys(String field, Collation collation) {
    return new MessageAttribute<>(
        "header " + field + " " + collation,
        true,
        message ->
            HeaderSearch.keys(message, field, collation)
                .filter(keys -> weigh(keys) <= LARGEST_HEADER_KEYS),
        null,
        keys -> 2 * OBJECT_BYTES + weigh(keys.orElse(List.of())));
  }

  static MessageAttribute<SortValue> sortValue(SortKey key, Collation collation) {
    return new MessageAttribute<>(
        "sort " + key + " " + collation,
        key != SortKey.ARRIVAL && key != SortKey.SIZE,
        message -> SortValue.of(message, key, collation),
        stored -> stored.sortValue(key, collation),
        value -> OBJECT_BYTES + (value.text() == null ? 0 : weigh(value.text())));
  }

  static MessageAttribute<ThreadFacts> threading(Collation collation) {
    return new MessageAttribute<>(
        "thread " + collation,
        true,
        message -> ThreadFacts.of(message, collation),
        stored -> stored.threadFacts(collation),
        attributes ->
            3 * OBJECT_BYTES
                + weigh(attributes.subject())
                + Stream.concat(
                        Stream.ofNullable(attributes.id()), attributes.references().stream())
                    .mapToLong(id -> 2L * OBJECT_BYTES + id.length())
                    .sum());
  }

  private static long weigh(List<TextKey> keys) {
    return keys.stream().mapToLong(MessageAttribute::weigh).sum();
  }

  private static long weigh(TextKey key) {
    return 3L * OBJECT_BYTES + key.key().length();
  }
}
