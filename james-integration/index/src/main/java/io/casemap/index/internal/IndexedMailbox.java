package io.casemap.index.internal;

/**
 * A mailbox. Its id, its UIDVALIDITY and a UID name one message for ever.
 *
 * @param owner only serves to find the mailbox again; a search goes by the other two
 */
public record IndexedMailbox(String owner, String id, long uidValidity) {
  /** The id and the UIDVALIDITY. */
  public String name() {
    return id + "/" + uidValidity;
  }

  /** What names the entry of one of its messages. */
  public String nameOf(long uid) {
    return name() + "/" + uid;
  }

  public String serialize() {
    return uidValidity + " " + id + " " + owner;
  }

  /** An id has no space in it. */
  public static IndexedMailbox parse(String serialized) {
    String[] parts = serialized.split(" ", 3);
    return new IndexedMailbox(parts[2], parts[1], Long.parseLong(parts[0]));
  }
}
