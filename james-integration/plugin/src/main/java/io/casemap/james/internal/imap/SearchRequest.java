package io.casemap.james.internal.imap;

import io.casemap.mail.SortCriterion;
import io.casemap.mail.ThreadAlgorithm;
import java.util.List;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.message.request.AbstractImapRequest;
import org.jspecify.annotations.Nullable;

/** A SEARCH, SORT or THREAD of the selected mailbox. */
class SearchRequest extends AbstractImapRequest {
  /**
   * How the client wants the result.
   *
   * @param criteria empty unless it is a SORT
   * @param algorithm null unless it is a THREAD
   */
  record ResultForm(
      ReturnOptions options, List<SortCriterion> criteria, @Nullable ThreadAlgorithm algorithm) {}

  final boolean useUids;
  final ResultForm form;
  final SearchKeyParser.Keys keys;

  SearchRequest(
      Tag tag, ImapCommand command, boolean useUids, ResultForm form, SearchKeyParser.Keys keys) {
    super(tag, command);
    this.useUids = useUids;
    this.form = form;
    this.keys = keys;
  }

  boolean savesResult() {
    return form.options.has(ReturnOptions.Option.SAVE);
  }
}
