package io.casemap.james.internal.host;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
  private static final List<Object> CONSTANTS =
      Stream.of(SystemFlag.values()).map(flag -> Reflection.constant(FLAG, flag.name())).toList();

  /** The flags of RFC 3501 section 2.3.2. */
  enum SystemFlag {
    ANSWERED,
    DELETED,
    DRAFT,
    FLAGGED,
    RECENT,
    SEEN
  }

  private MessageFlags() {}

  static boolean has(MessageResult message, SystemFlag flag) {
    return (Boolean) Reflection.get(HAS_FLAG, Reflection.get(OF_MESSAGE, message), constant(flag));
  }

  /** Takes a keyword, or a system flag with its backslash. Both are equal in any case. */
  public static Predicate<MessageResult> test(String name) {
    for (SystemFlag flag : SystemFlag.values()) {
      if (name.equalsIgnoreCase("\\" + flag)) {
        return message -> has(message, flag);
      }
    }
    return message ->
        (Boolean) Reflection.get(HAS_KEYWORD, Reflection.get(OF_MESSAGE, message), name);
  }

  static SearchQuery.Criterion keyForUnset(SystemFlag flag) {
    return (SearchQuery.Criterion) Reflection.get(KEY_FOR_UNSET, null, constant(flag));
  }

  /** Takes keywords, and system flags with their backslash. */
  static void add(MessageManager.AppendCommand append, List<String> names) {
    Object flags = Reflection.get(OF_APPEND, append);
    for (String name : names) {
      if (name.startsWith("\\")) {
        SystemFlag flag = SystemFlag.valueOf(name.substring(1).toUpperCase(Locale.ROOT));
        Reflection.run(ADD_FLAG, flags, constant(flag));
      } else {
        Reflection.run(ADD_KEYWORD, flags, name);
      }
    }
  }

  @SuppressWarnings("EnumOrdinal") // The list is made from values().
  private static Object constant(SystemFlag flag) {
    return CONSTANTS.get(flag.ordinal());
  }
}
