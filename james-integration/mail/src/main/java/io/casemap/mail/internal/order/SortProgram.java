package io.casemap.mail.internal.order;

import io.casemap.Collation;
import io.casemap.mail.SortCriterion;
import io.casemap.mail.SortKey;
import io.casemap.mail.internal.mime.MailMessage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Sort criteria under one collation. With a stable sort, this is the order of RFC 5256. */
public record SortProgram(List<SortCriterion> criteria, Collation collation)
    implements Comparator<List<SortValue>> {

  /** Drops any criterion whose key came before, since it can break no tie. */
  public SortProgram {
    Set<SortKey> seen = EnumSet.noneOf(SortKey.class);
    criteria = criteria.stream().filter(criterion -> seen.add(criterion.key())).toList();
  }

  public List<SortValue> valuesOf(MailMessage message) throws IOException {
    List<SortValue> values = new ArrayList<>(criteria.size());
    for (SortCriterion criterion : criteria) {
      values.add(SortValue.of(message, criterion.key(), collation));
    }
    return values;
  }

  @Override
  public int compare(List<SortValue> left, List<SortValue> right) {
    for (int i = 0; i < criteria.size(); i++) {
      int order = left.get(i).compareTo(right.get(i));
      if (order != 0) {
        return criteria.get(i).reverse() ? -order : order;
      }
    }
    return 0;
  }
}
