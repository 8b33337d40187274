package io.casemap.james.internal.search;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Columns up to a limit in bytes; the least recently used go first. A mailbox's id, its UIDVALIDITY
 * and a UID name one message for ever, so nothing here needs invalidating, on any node.
 */
final class ColumnCache {
  record Id(String mailboxId, long uidValidity, String attribute) {}

  private final long limit;
  private final LinkedHashMap<Id, Column<?>> columns = new LinkedHashMap<>(16, 0.75f, true);
  private long bytes;

  ColumnCache(long limit) {
    this.limit = limit;
  }

  @SuppressWarnings("unchecked") // An attribute's name fixes the type of its values.
  synchronized <V> Column<V> get(Id id) {
    Column<?> column = columns.get(id);
    return column == null ? Column.empty() : (Column<V>) column;
  }

  synchronized void put(Id id, Column<?> column) {
    if (weigh(id, column) > limit) {
      return;
    }
    Column<?> replaced = columns.put(id, column);
    bytes += weigh(id, column) - (replaced == null ? 0 : weigh(id, replaced));
    Iterator<Map.Entry<Id, Column<?>>> oldestFirst = columns.entrySet().iterator();
    while (bytes > limit) {
      Map.Entry<Id, Column<?>> oldest = oldestFirst.next();
      bytes -= weigh(oldest.getKey(), oldest.getValue());
      oldestFirst.remove();
    }
  }

  synchronized long bytes() {
    return bytes;
  }

  /** The client chooses the header name in an attribute's name, so that counts too. */
  private static long weigh(Id id, Column<?> column) {
    return column.bytes() + id.attribute.length();
  }
}
