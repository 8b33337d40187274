package io.casemap.james.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.james.internal.storage.MailboxView;
import java.util.Date;
import java.util.List;
import javax.mail.Flags;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.model.SearchQuery;
import org.apache.james.mailbox.model.SearchQuery.Criterion;
import org.junit.jupiter.api.Test;

class SearchPlanTest {
  private static final Criterion UNSEEN = SearchQuery.flagIsUnSet(Flags.Flag.SEEN);
  private static final Criterion NOT_DELETED =
      SearchQuery.not(SearchQuery.flagIsSet(Flags.Flag.DELETED));
  private static final Criterion RANGE =
      SearchQuery.uid(new SearchQuery.UidRange(MessageUid.of(2), MessageUid.MAX_VALUE));
  private static final Criterion BODY = SearchQuery.bodyContains("x");

  private static List<List<Criterion>> askedOfJames(boolean scansBodies, Criterion... keys) {
    MailboxView view = new MailboxView(new long[] {1, 2, 3});
    return new SearchPlan(SearchQuery.of(keys), view, scansBodies)
        .forJames.stream().map(SearchPlan.Leaf::key).toList();
  }

  @Test
  void jamesIsNotAskedAboutFlagsSizesOrDates() {
    Date day = new Date(0);
    assertThat(
            askedOfJames(
                true,
                UNSEEN,
                RANGE,
                NOT_DELETED,
                BODY,
                SearchQuery.flagIsSet("work"),
                SearchQuery.sizeLessThan(9),
                SearchQuery.modSeqEquals(1),
                SearchQuery.internalDateOn(day, SearchQuery.DateResolution.Day),
                SearchQuery.saveDateOn(day, SearchQuery.DateResolution.Day),
                SearchQuery.headerDateOn("Date", day, SearchQuery.DateResolution.Day)))
        .isEmpty();
  }

  /** Given a message set too, James's scanning search would read no text. */
  @Test
  void whereBodiesAreLeftToJamesItGetsOnlyTheirKeys() {
    assertThat(askedOfJames(false, RANGE, BODY, UNSEEN, SearchQuery.not(BODY)))
        .containsExactly(List.of(BODY, SearchQuery.not(BODY)));
  }
}
