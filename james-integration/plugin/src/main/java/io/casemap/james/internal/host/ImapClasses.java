package io.casemap.james.internal.host;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.james.utils.ClassName;

/** Puts our IMAP classes among James's, which it makes by their names at start-up. */
public final class ImapClasses {
  private ImapClasses() {}

  /**
   * Adds each of ours, in the place of the class of James that it extends, if any. Refuses a James
   * that would go on using a class of its own, or would not call one of our methods.
   */
  public static List<ClassName> amend(Collection<ClassName> james, Class<?>... ours) {
    List<ClassName> amended = new ArrayList<>(james);
    for (Class<?> type : ours) {
      Reflection.requireOverrides(type);
      Class<?> parent = type.getSuperclass();
      boolean replaces =
          parent.getName().startsWith("org.apache.james.")
              && !Modifier.isAbstract(parent.getModifiers());
      if (replaces && !amended.removeIf(name -> name.getName().equals(parent.getName()))) {
        throw new UnsupportedJames("does not use " + parent.getName());
      }
      amended.add(new ClassName(type.getName()));
    }
    return List.copyOf(amended);
  }
}
