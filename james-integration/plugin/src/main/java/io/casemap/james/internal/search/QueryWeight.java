package io.casemap.james.internal.search;

import io.casemap.Collation;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.reading.WhiteSpace;
import io.casemap.mail.internal.search.TextNeedles;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** An upper estimate of the heap that a query takes, made before it is compiled. */
final class QueryWeight {
  private static final int OCTETS_PER_NODE = 256;
  private static final int OCTETS_PER_SPAN = 40;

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
      Set<String> texts = place.getValue();
      needles +=
          (place.getKey().equals(BODY) ? bodyForms(texts) : 1)
              * TextNeedles.weigh(collation, texts);
    }
    octets = needles + nodes * OCTETS_PER_NODE + spans * OCTETS_PER_SPAN;
  }

  /** A body's strings are compiled whole and word by word, and again if their spacing is odd. */
  private static int bodyForms(Set<String> texts) {
    return texts.stream().allMatch(text -> text.equals(WhiteSpace.squeeze(text))) ? 2 : 3;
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

  /** Over so many messages, where each node takes four bits for each message. */
  long octets(long messages) {
    return octets + nodes * messages / 2;
  }
}
