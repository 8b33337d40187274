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
      if (parent.getName().startsWith("org.apache.james.")
          && !Modifier.isAbstract(parent.getModifiers())) {
        amended = without(amended, parent);
      }
      amended.add(new ClassName(type.getName()));
    }
    return List.copyOf(amended);
  }

  public static List<ClassName> without(Collection<ClassName> james, Class<?> replaced) {
    List<ClassName> rest = new ArrayList<>(james);
    if (!rest.removeIf(name -> name.getName().equals(replaced.getName()))) {
      throw new UnsupportedJames("does not use " + replaced.getName());
    }
    return rest;
  }
}
