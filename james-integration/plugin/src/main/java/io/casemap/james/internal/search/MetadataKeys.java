package io.casemap.james.internal.search;

import io.casemap.james.internal.host.MessageFlags;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.apache.james.mailbox.model.MessageResult;
import org.apache.james.mailbox.model.SearchQuery;

/**
 * The keys that are tested on what the mailbox stores beside a message. James's own search is not
 * asked, since its index may lag behind the mailbox or be down.
 */
final class MetadataKeys {
  private MetadataKeys() {}

  /** Empty for any other key. */
  static Optional<Predicate<MessageResult>> of(SearchQuery.Criterion criterion) {
    if (criterion instanceof SearchQuery.CustomFlagCriterion keyword) {
      boolean set = keyword.getOperator().isSet();
      return Optional.of(message -> MessageFlags.has(message, keyword.getFlag()) == set);
    }
    if (criterion instanceof SearchQuery.ModSeqCriterion modSeq) {
      LongPredicate test = NumberKey.onNumbers(modSeq.getOperator());
      return Optional.of(message -> test.test(message.getModSeq().asLong()));
    }
    if (criterion instanceof SearchQuery.SaveDateCriterion saved) {
      // RFC 8514 has the internal date stand in where the storage keeps no save date.
      LongPredicate test = NumberKey.onSeconds(saved.getOperator());
      return Optional.of(
          message ->
              test.test(
                  NumberKey.secondOf(message.getSaveDate().orElse(message.getInternalDate()))));
    }
    if (criterion instanceof SearchQuery.MessageIdCriterion email) {
      return Optional.of(message -> email.getMessageId().equals(message.getMessageId()));
    }
    if (criterion instanceof SearchQuery.ThreadIdCriterion thread) {
      return Optional.of(message -> thread.getThreadId().equals(message.getThreadId()));
    }
    return Optional.empty();
  }
}
