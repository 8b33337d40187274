package io.casemap.james.internal.host;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One of James's objects with some methods answered by us. It is a proxy, since James's interfaces
 * have other methods in each version.
 */
final class Proxies {
  private Proxies() {}

  /** The methods come from {@link Reflection}. Each answer takes the arguments of its method. */
  static <T> T of(
      Class<T> type, T target, Map<Method, Function<Object[], @Nullable Object>> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              Function<Object[], @Nullable Object> answer = answers.get(method);
              try {
                return answer == null ? method.invoke(target, arguments) : answer.apply(arguments);
              } catch (InvocationTargetException e) {
                throw FatalErrors.asException(e.getTargetException());
              } catch (Error e) {
                throw FatalErrors.asException(e);
              }
            }));
  }
}
