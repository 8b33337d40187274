package io.casemap.mail.internal.order;

import io.casemap.Collation;
import io.casemap.mail.internal.header.MessageIds;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.TextKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that threading needs to know of a message (RFC 5256 section 3).
 *
 * @param id null if there is no valid Message-ID
 * @param references the ancestors' ids, the parent's last; after them, under thread.outlook, the
 *     message's own {@link ThreadIndex}
 * @param subject the key of the base subject
 * @param sent the sent date, in seconds
 */
public record ThreadFacts(
    @Nullable String id, List<String> references, TextKey subject, boolean reply, long sent) {

  public static ThreadFacts of(MailMessage message, Collation collation) throws IOException {
    List<String> ids = ids(message, "Message-ID");
    List<String> references = ancestorsOf(message, ids);
    Optional<String> threadIndex =
        message.rules().followsThreadIndex()
            ? ThreadIndex.idOf(decoded(message, "Thread-Index"))
            : Optional.empty();
    BaseSubject subject = BaseSubject.of(message);
    return new ThreadFacts(
        ids.isEmpty() ? null : ids.get(0),
        Stream.concat(references.stream(), threadIndex.stream()).toList(),
        SortValue.keyOf(subject.text(), collation),
        subject.reply(),
        message.sortDate().getEpochSecond());
  }

  private static List<String> ancestorsOf(MailMessage message, List<String> ownIds)
      throws IOException {
    List<String> references = ids(message, "References");
    if (!references.isEmpty() && !message.rules().trustsInReplyTo()) {
      return references;
    }
    List<String> inReplyTo = ids(message, "In-Reply-To");
    if (references.isEmpty()) {
      return inReplyTo.subList(0, Math.min(1, inReplyTo.size()));
    }
    // Only a single id is trusted: old mailers add the sender's address, which looks like an id.
    if (inReplyTo.size() != 1 || ownIds.containsAll(inReplyTo)) {
      return references;
    }
    String parent = inReplyTo.get(0);
    List<String> mended = new ArrayList<>(references);
    if (mended.lastIndexOf(parent) == 0) {
      Collections.reverse(mended);
    } else if (mended.contains(parent)) {
      mended.subList(mended.lastIndexOf(parent) + 1, mended.size()).clear();
    } else {
      mended.add(parent);
    }
    return mended;
  }

  @Nullable String threadIndex() {
    String last = references.isEmpty() ? "" : references.get(references.size() - 1);
    return ThreadIndex.isThreadIndex(last) ? last : null;
  }

  /** The ids that References or In-Reply-To gave. */
  List<String> ancestors() {
    return threadIndex() == null ? references : references.subList(0, references.size() - 1);
  }

  private static List<String> ids(MailMessage message, String field) throws IOException {
    return MessageIds.parse(decoded(message, field));
  }

  /** Some mailers fold a long id by putting it into encoded words. */
  private static String decoded(MailMessage message, String field) throws IOException {
    String value = message.header().first(field);
    return value.contains("=?") ? message.decode(value).octetString() : value;
  }
}
