package io.casemap.james.internal.imap;

import io.casemap.james.internal.host.SavedResult;
import io.casemap.james.internal.search.Matches;
import java.io.IOException;
import java.util.Arrays;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.process.ImapSession;

/** The messages that one mailbox gave, in their order, and the responses that name them. */
final class SearchResult {
  private final Matches matches;
  private final int[] indexes;
  private final ReturnOptions options;

  /** Zero if the command did not ask for it, or found nothing. */
  private long highestModSeq;

  /** Blocks to read mod-sequences from the storage, if the search has a MODSEQ key. */
  SearchResult(Matches matches, int[] indexes, SearchProgram program, ReturnOptions options)
      throws IOException {
    this.matches = matches;
    this.indexes = indexes;
    this.options = options;
    if (program.usesModSeq()) {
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
    if (options.has(ReturnOptions.Option.SAVE)) {
      SavedResult.save(session, options.reported(indexes).mapToLong(matches::uid));
    }
  }

  /** The response of a SEARCH or SORT without RETURN. */
  String plain(String command, boolean useUids) {
    StringBuilder line = new StringBuilder(8 * indexes.length + 32).append(command);
    for (int index : indexes) {
      line.append(' ').append(matches.number(index, useUids));
    }
    return line.append(highestModSeq == 0 ? "" : " (MODSEQ " + highestModSeq + ")").toString();
  }

  /**
   * An ESEARCH response, with {@code correlators} after the tag. The tag needs no escaping, since
   * James accepts no quote or backslash in one.
   */
  String extended(Tag tag, String correlators, boolean useUids, boolean sorted) {
    long[] numbers =
        Arrays.stream(indexes).mapToLong(index -> matches.number(index, useUids)).toArray();
    return "ESEARCH (TAG \""
        + tag.asString()
        + "\""
        + correlators
        + ")"
        + (useUids ? " UID" : "")
        + options.data(numbers, sorted)
        + (highestModSeq == 0 ? "" : " MODSEQ " + highestModSeq);
  }
}
