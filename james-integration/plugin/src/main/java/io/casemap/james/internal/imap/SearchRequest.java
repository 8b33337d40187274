package io.casemap.james.internal.imap;

import io.casemap.mail.SortCriterion;
import io.casemap.mail.ThreadAlgorithm;
import java.util.List;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.message.request.AbstractImapRequest;
import org.jspecify.annotations.Nullable;

/** A SEARCH, SORT or THREAD of the selected mailbox. */
final class SearchRequest extends AbstractImapRequest {
  final boolean useUids;
  final ReturnOptions options;
  final SearchProgram program;

  /** Empty unless it is a SORT. */
  final List<SortCriterion> criteria;

  /** Null unless it is a THREAD. */
  final @Nullable ThreadAlgorithm algorithm;

  SearchRequest(
      Tag tag,
      ImapCommand command,
      boolean useUids,
      ReturnOptions options,
      List<SortCriterion> criteria,
      @Nullable ThreadAlgorithm algorithm,
      SearchProgram program) {
    super(tag, command);
    this.useUids = useUids;
    this.options = options;
    this.criteria = criteria;
    this.algorithm = algorithm;
    this.program = program;
  }
}
