package io.casemap.james.internal.imap;

import io.casemap.james.internal.wire.IdRanges;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.james.imap.api.message.IdRange;
import org.apache.james.mailbox.ModSeq;
import org.jspecify.annotations.Nullable;

/** The sorted sequence numbers or UIDs, and how a SORT command reports them. */
final class SortResult {
  private final SortRequest request;
  private final long[] numbers;

  SortResult(SortRequest request, long[] numbers) {
    this.request = request;
    this.numbers = numbers;
  }

  /** The places in the order that MODSEQ and SAVE go by (RFC 4731 section 3.2, RFC 5182). */
  IntStream reported() {
    boolean min = has(SortRequest.Option.MIN);
    boolean max = has(SortRequest.Option.MAX);
    boolean onlyEnds =
        (min || max) && !has(SortRequest.Option.ALL) && !has(SortRequest.Option.COUNT);
    return IntStream.range(0, numbers.length)
        .filter(i -> !onlyEnds || (min && i == 0) || (max && i == numbers.length - 1));
  }

  /** Empty if SAVE is the only option. */
  Optional<String> response(@Nullable ModSeq highest) {
    if (request.options.isEmpty()) {
      StringBuilder line = new StringBuilder(8 * numbers.length).append("SORT");
      for (long number : numbers) {
        line.append(' ').append(number);
      }
      return Optional.of(
          line.append(highest == null ? "" : " (MODSEQ " + highest.asLong() + ")").toString());
    }
    return request.options.equals(Set.of(SortRequest.Option.SAVE))
        ? Optional.empty()
        : Optional.of(extended(highest));
  }

  private String extended(@Nullable ModSeq highest) {
    // James takes no quote or backslash in a tag.
    StringBuilder line = new StringBuilder("ESEARCH (TAG \"" + request.getTag().asString() + "\")");
    line.append(request.search.isUseUids() ? " UID" : "");
    if (numbers.length > 0) {
      line.append(has(SortRequest.Option.MIN) ? " MIN " + numbers[0] : "");
      line.append(has(SortRequest.Option.MAX) ? " MAX " + numbers[numbers.length - 1] : "");
      if (has(SortRequest.Option.ALL)) {
        line.append(
            Stream.of(IdRanges.of(numbers))
                .map(IdRange::getFormattedString)
                .collect(Collectors.joining(",", " ALL ", "")));
      }
    }
    line.append(has(SortRequest.Option.COUNT) ? " COUNT " + numbers.length : "");
    return line.append(highest == null ? "" : " MODSEQ " + highest.asLong()).toString();
  }

  private boolean has(SortRequest.Option option) {
    return request.options.contains(option);
  }
}
