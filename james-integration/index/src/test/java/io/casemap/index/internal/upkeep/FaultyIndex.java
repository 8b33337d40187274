package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.lucene.LuceneIndex;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A real Lucene index that several indexers share like a cluster, and whose calls can fail. */
final class FaultyIndex implements MessageIndex.Opener, Closeable {
  /** Runs before each call of the index, and may throw. */
  interface Fault {
    void before(String method, Object[] arguments) throws IOException;
  }

  final List<String> calls = new ArrayList<>();
  Fault fault = (method, arguments) -> {};
  boolean down;
  private final MessageIndex real;

  FaultyIndex(Path folder) throws IOException {
    real = LuceneIndex.in(folder).open(Simulation.FORMAT, why -> {});
  }

  /** Makes the next so many calls of one method fail. */
  void fail(String name, int times) {
    int[] left = {times};
    fault =
        (method, arguments) -> {
          if (method.equals(name) && left[0]-- > 0) {
            throw new IOException("429");
          }
        };
  }

  @Override
  public MessageIndex open(IndexFormat format, Consumer<MessageIndex.Discarded> discarded)
      throws IOException {
    refuseIfDown();
    return (MessageIndex)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {MessageIndex.class},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "equals" -> proxy == arguments[0];
                  case "isShared" -> true;
                  case "isUsableAfterFailure" -> !down;
                  case "close", "save" -> null;
                  default -> call(method, arguments);
                });
  }

  private Object call(Method method, Object[] arguments) throws Throwable {
    calls.add(method.getName());
    refuseIfDown();
    fault.before(method.getName(), arguments);
    try {
      return method.invoke(real, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private void refuseIfDown() throws IOException {
    if (down) {
      throw new IOException("no answer");
    }
  }

  @Override
  public void close() throws IOException {
    real.close();
  }
}
