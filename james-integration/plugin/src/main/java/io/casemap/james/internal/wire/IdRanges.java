package io.casemap.james.internal.wire;

import java.util.ArrayList;
import java.util.List;
import org.apache.james.imap.api.message.IdRange;

/** Turns numbers into James's sequence sets. */
public final class IdRanges {
  private IdRanges() {}

  /** Only rising runs become ranges, which keeps the order (RFC 5267 section 3.2). */
  public static IdRange[] of(long[] numbers) {
    List<IdRange> ranges = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= numbers.length; i++) {
      if (i == numbers.length || numbers[i] != numbers[i - 1] + 1) {
        ranges.add(new IdRange(numbers[start], numbers[i - 1]));
        start = i;
      }
    }
    return ranges.toArray(IdRange[]::new);
  }
}
