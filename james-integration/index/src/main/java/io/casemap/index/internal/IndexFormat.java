package io.casemap.index.internal;

import io.casemap.Collation;
import io.casemap.mail.internal.reading.SearchableTexts;
import io.casemap.mail.internal.text.MailRules;

/** All that shapes an entry. An index that was made under anything else is of no use. */
public record IndexFormat(Collation collation, MailRules rules) {
  /** Goes up with each change to the fields, the symbols or the stored facts. */
  private static final int VERSION = 3;

  public IndexFormat {
    collation = ascending(collation);
  }

  private static Collation ascending(Collation collation) {
    return collation.name().startsWith("-") ? collation.reversed() : collation;
  }

  /** Tells whether searches under this collation can be answered. */
  public boolean serves(Collation other) {
    return collation.equals(ascending(other));
  }

  /** The same in every process that may share an index. */
  public String description() {
    return "format "
        + VERSION
        + ", "
        + collation.name()
        + ", Unicode "
        + Collation.unicodeVersion()
        + ", reading rules "
        + SearchableTexts.RULES_VERSION
        + ", "
        + rules.description();
  }
}
