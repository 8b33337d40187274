package io.casemap.james.internal.host;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One of James's objects with some methods answered by us. It is a proxy, since James's interfaces
 * have other methods in each version.
 */
public final class Overrides {
  private Overrides() {}

  /** Each answer takes the arguments of the methods of its name. */
  public static <T> T of(
      Class<T> type, T target, Map<String, Function<Object[], @Nullable Object>> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              Function<Object[], @Nullable Object> answer = answers.get(method.getName());
              try {
                return answer == null ? method.invoke(target, arguments) : answer.apply(arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }
}
