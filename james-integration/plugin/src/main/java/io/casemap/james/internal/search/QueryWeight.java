package io.casemap.james.internal.search;

import io.casemap.Collation;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.search.TextNeedles;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** An upper estimate of the heap that a query takes, made before it is compiled. */
final class QueryWeight {
  private static final int OCTETS_PER_NODE = 256;
  private static final int OCTETS_PER_SPAN = 40;

  /** A body's strings are compiled as written, as shown, and word by word. */
  private static final int BODY_FORMS = 3;

  private static final String BODY = ":body";

  /** The strings of each header field, and of the body, are compiled together. */
  private final Map<String, Set<String>> stringsByPlace = new HashMap<>();

  private final long octets;
  private long nodes;
  private long spans;

  QueryWeight(Condition query, Collation collation) {
    add(query);
    long needles = 0;
    for (Map.Entry<String, Set<String>> place : stringsByPlace.entrySet()) {
      needles +=
          (place.getKey().equals(BODY) ? BODY_FORMS : 1)
              * TextNeedles.weigh(collation, place.getValue());
    }
    octets = needles + nodes * OCTETS_PER_NODE + spans * OCTETS_PER_SPAN;
  }

  private void add(Condition node) {
    nodes++;
    if (node instanceof Condition.Field field) {
      addString(field.name(), field.text());
    } else if (node instanceof Condition.Body body) {
      addString(BODY, body.text());
    } else if (node instanceof JamesKeys.MessageSet set) {
      spans += set.spans().size();
    } else if (node instanceof JamesKeys.InThread thread) {
      add(thread.member());
    }
    node.parts().forEach(this::add);
  }

  private void addString(String place, String text) {
    stringsByPlace.computeIfAbsent(place, first -> new HashSet<>()).add(text);
  }

  /** In a mailbox of this size, where each node takes four bits for each message. */
  long octets(int messages) {
    return octets + nodes * messages / 2;
  }
}
