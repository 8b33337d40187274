package io.casemap.mail.internal.text;

import io.casemap.Collation;
import java.util.Locale;
import java.util.stream.Stream;

/** How far a search of the body looks into attached files: the values of search.attachments. */
public enum Attachments {
  /** Only at their names, and into those that are typed as text. */
  NAMES,
  /** Also into files that are text or messages, whatever their type. */
  TEXT,
  /** Also into documents. */
  ALL;

  static Attachments named(String name) {
    return Stream.of(values())
        .filter(each -> Collation.ASCII_CASEMAP.equal(each.name(), name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("expected names, text or all"));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
