package io.casemap.james.internal.host;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.model.MessageResult;
import org.apache.james.mailbox.model.SearchQuery;

/**
 * The calls that name the class Flags, which is in javax.mail on James 3.8 and in jakarta.mail on
 * 3.9. They go through reflection, so that one jar links against both.
 */
public final class MessageFlags {
  private static final Method OF_MESSAGE = Reflection.method(MessageResult.class, "getFlags");
  private static final Method OF_APPEND =
      Reflection.method(MessageManager.AppendCommand.class, "getFlags");

  private static final Class<?> FLAGS = OF_MESSAGE.getReturnType();
  private static final Class<?> FLAG =
      Reflection.method(SearchQuery.FlagCriterion.class, "getFlag").getReturnType();
  private static final Method HAS_FLAG = Reflection.method(FLAGS, "contains", FLAG);
  private static final Method HAS_KEYWORD = Reflection.method(FLAGS, "contains", String.class);
  private static final Method ADD_FLAG = Reflection.method(FLAGS, "add", FLAG);
  private static final Method ADD_KEYWORD = Reflection.method(FLAGS, "add", String.class);
  private static final Method KEY_FOR_UNSET =
      Reflection.method(SearchQuery.class, "flagIsUnSet", FLAG);

  /** The flags of RFC 3501 section 2.3.2, by their names with the backslash, in any case. */
  private static final Map<String, Object> SYSTEM_FLAGS =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  static {
    for (String name : List.of("ANSWERED", "DELETED", "DRAFT", "FLAGGED", "RECENT", "SEEN")) {
      SYSTEM_FLAGS.put("\\" + name, Reflection.constant(FLAG, name));
    }
  }

  private MessageFlags() {}

  /** Takes a keyword, or a system flag with its backslash. Both are equal in any case. */
  public static Predicate<MessageResult> test(String name) {
    Method has = SYSTEM_FLAGS.containsKey(name) ? HAS_FLAG : HAS_KEYWORD;
    Object flag = SYSTEM_FLAGS.getOrDefault(name, name);
    return message -> (Boolean) Reflection.get(has, Reflection.get(OF_MESSAGE, message), flag);
  }

  static SearchQuery.Criterion unseenKey() {
    return (SearchQuery.Criterion)
        Reflection.get(KEY_FOR_UNSET, null, Reflection.constant(FLAG, "SEEN"));
  }

  /** Takes keywords, and system flags with their backslash. */
  static void add(MessageManager.AppendCommand append, List<String> names) {
    Object flags = Reflection.get(OF_APPEND, append);
    for (String name : names) {
      Method add = name.startsWith("\\") ? ADD_FLAG : ADD_KEYWORD;
      Reflection.run(add, flags, SYSTEM_FLAGS.getOrDefault(name, name));
    }
  }
}
