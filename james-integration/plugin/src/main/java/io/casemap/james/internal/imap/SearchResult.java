package io.casemap.james.internal.imap;

import io.casemap.james.internal.host.SavedResult;
import io.casemap.james.internal.search.Matches;
import java.io.IOException;
import java.util.Arrays;
import org.apache.james.imap.api.process.ImapSession;

/** The messages that one mailbox gave, in their order, and the responses that name them. */
final class SearchResult {
  private final Matches matches;
  private final SearchRequest request;
  private final ReturnOptions options;
  private final boolean sorted;
  private final int[] indexes;

  /** Zero if the command did not ask for it, or found nothing. */
  private long highestModSeq;

  /** Blocks to sort, and to read mod-sequences if the search has a MODSEQ key. */
  SearchResult(Matches matches, SearchRequest request) throws IOException {
    this.matches = matches;
    this.request = request;
    options = request.form.options();
    sorted = !request.form.criteria().isEmpty();
    indexes = sorted ? matches.sorted(request.form.criteria()) : matches.inMailboxOrder();
    if (request.keys.usesModSeq()) {
      matches.readMetadata(
          options.reported(indexes),
          (message, index) ->
              highestModSeq = Math.max(highestModSeq, message.getModSeq().asLong()));
    }
  }

  boolean isEmpty() {
    return indexes.length == 0;
  }

  void saveIfAsked(ImapSession session) {
    if (request.savesResult()) {
      SavedResult.save(session, options.reported(indexes).mapToLong(matches::uid));
    }
  }

  /** The response of a SEARCH or SORT without RETURN. */
  String plain() {
    StringBuilder line =
        new StringBuilder(8 * indexes.length + 32).append(request.getCommand().getName());
    for (int index : indexes) {
      line.append(' ').append(matches.number(index, request.useUids));
    }
    return line.append(highestModSeq == 0 ? "" : " (MODSEQ " + highestModSeq + ")").toString();
  }

  /**
   * An ESEARCH response, with {@code correlators} after the tag. The tag needs no escaping, since
   * James accepts no quote or backslash in one.
   */
  String extended(String correlators) {
    long[] numbers =
        Arrays.stream(indexes).mapToLong(index -> matches.number(index, request.useUids)).toArray();
    return "ESEARCH (TAG \""
        + request.getTag().asString()
        + "\""
        + correlators
        + ")"
        + (request.useUids ? " UID" : "")
        + options.data(numbers, sorted)
        + (highestModSeq == 0 ? "" : " MODSEQ " + highestModSeq);
  }
}
