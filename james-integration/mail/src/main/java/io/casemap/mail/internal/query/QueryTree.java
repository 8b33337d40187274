package io.casemap.mail.internal.query;

import io.casemap.mail.Query;

/** The one kind of {@link Query}: the public handle of a condition. */
public record QueryTree(Condition root) implements Query {
  public static Condition of(Query query) {
    return ((QueryTree) query).root;
  }

  @Override
  public String toString() {
    return root.toString();
  }
}
