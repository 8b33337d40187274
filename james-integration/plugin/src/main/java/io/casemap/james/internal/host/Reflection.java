package io.casemap.james.internal.host;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.james.mailbox.MailboxManager;
import org.jspecify.annotations.Nullable;

/**
 * Looks up James's classes and members by name, and throws {@link UnsupportedJames} for a missing
 * one. Callers keep the results in constants, so that {@link JamesCheck} meets that at start-up.
 */
final class Reflection {
  private Reflection() {}

  static Class<?> type(String name) {
    try {
      return Class.forName(name, false, MailboxManager.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new UnsupportedJames("lacks " + name);
    }
  }

  /** Whether James has the class. It is not loaded. */
  static boolean hasClass(String name) {
    return MailboxManager.class.getClassLoader().getResource(name.replace('.', '/') + ".class")
        != null;
  }

  /** A method that the type declares, whatever its access, or a public one that it inherits. */
  static Method method(Class<?> type, String name, Class<?>... parameters) {
    Method method =
        Stream.concat(Stream.of(type.getDeclaredMethods()), Stream.of(type.getMethods()))
            .filter(candidate -> has(candidate, name, parameters))
            .findFirst()
            .orElseThrow(() -> lacks(type, name));
    method.setAccessible(true);
    return method;
  }

  static Constructor<?> constructor(Class<?> type, Class<?>... parameters) {
    try {
      return type.getConstructor(parameters);
    } catch (NoSuchMethodException e) {
      throw new UnsupportedJames("has other constructors of " + type.getName());
    }
  }

  static Field field(Class<?> type, String name, Class<?> valueType) {
    Field field =
        Stream.of(type.getDeclaredFields())
            .filter(each -> each.getName().equals(name) && each.getType() == valueType)
            .findFirst()
            .orElseThrow(() -> lacks(type, name));
    field.setAccessible(true);
    return field;
  }

  /** The value of a static field whose type is its own class, as an enum's constants are. */
  static Object constant(Class<?> type, String name) {
    return read(field(type, name, type), null);
  }

  /**
   * Requires that each protected method of one of our classes still overrides one of James's. If
   * James renamed that, the JVM would not complain, and ours would never be called.
   */
  static void requireOverrides(Class<?> ours) {
    List<Method> methods = List.of(ours.getDeclaredMethods());
    for (Method method : methods) {
      // A method with a generic parameter overrides through a bridge of the same name.
      if (Modifier.isProtected(method.getModifiers())
          && methods.stream()
              .noneMatch(each -> each.getName().equals(method.getName()) && isInherited(each))) {
        throw lacks(ours.getSuperclass(), method.getName());
      }
    }
  }

  private static boolean isInherited(Method ours) {
    return Stream.<Class<?>>iterate(
            ours.getDeclaringClass().getSuperclass(), Objects::nonNull, Class::getSuperclass)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> (method.getModifiers() & (Modifier.PROTECTED | Modifier.PUBLIC)) != 0)
        .anyMatch(method -> has(method, ours.getName(), ours.getParameterTypes()));
  }

  static Object read(Field field, @Nullable Object owner) {
    return get(() -> field.get(owner));
  }

  static void write(Field field, Object owner, Object value) {
    call(
        () -> {
          field.set(owner, value);
          return null;
        });
  }

  /** Calls a method that has a result. What it throws is the cause of an IllegalStateException. */
  static Object get(Method method, @Nullable Object owner, Object... arguments) {
    return get(() -> method.invoke(owner, arguments));
  }

  /** The same for a method without a result. */
  static void run(Method method, Object owner, Object... arguments) {
    call(() -> method.invoke(owner, arguments));
  }

  static Object create(Constructor<?> constructor, @Nullable Object... arguments) {
    return get(() -> constructor.newInstance(arguments));
  }

  private interface Call {
    @Nullable Object make() throws ReflectiveOperationException;
  }

  private static Object get(Call call) {
    return requireNonNull(call(call));
  }

  private static @Nullable Object call(Call call) {
    try {
      return call.make();
    } catch (InvocationTargetException e) {
      throw new IllegalStateException(e.getTargetException());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean has(Method method, String name, Class<?>[] parameters) {
    return method.getName().equals(name) && Arrays.equals(method.getParameterTypes(), parameters);
  }

  private static UnsupportedJames lacks(Class<?> type, String member) {
    return new UnsupportedJames("lacks " + type.getName() + "." + member);
  }
}
