package io.casemap.mail;

/**
 * What messages can be sorted by (RFC 5256 and RFC 5957). A missing header counts as empty.
 *
 * <pre>{@code
 * SortCriterion newestFirst = SortKey.DATE.descending();
 * }</pre>
 */
public enum SortKey {
  /** When the message was received. */
  ARRIVAL,
  /** The local part of the first Cc address. */
  CC,
  /** The Date header, or the arrival if that cannot be read. */
  DATE,
  /** The name of the first From address, or the address if it has none. */
  DISPLAYFROM,
  /** The name of the first To address, or the address if it has none. */
  DISPLAYTO,
  /** The local part of the first From address. */
  FROM,
  /** The size in octets. */
  SIZE,
  /** The subject without "Re:", "Fwd:" and list tags. */
  SUBJECT,
  /** The local part of the first To address. */
  TO;

  /** Returns the criterion that puts the least first. */
  public SortCriterion ascending() {
    return new SortCriterion(this, false);
  }

  /** Returns the criterion that puts the greatest first. Ties keep their order. */
  public SortCriterion descending() {
    return new SortCriterion(this, true);
  }
}
