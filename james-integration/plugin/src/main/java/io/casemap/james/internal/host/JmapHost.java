package io.casemap.james.internal.host;

import com.google.inject.Inject;
import com.google.inject.Injector;
import java.util.List;
import java.util.function.Supplier;

/** Loads {@link JmapMethods} only if James has JMAP, since that class does not link without it. */
public record JmapHost(Injector james) {
  @Inject
  public JmapHost {}

  /**
   * Returns false if this server has no JMAP. Throws, with the reason, if the methods cannot go in.
   */
  public boolean install(Supplier<List<JmapHandler>> handlers) {
    try {
      return Reflection.hasClass("org.apache.james.jmap.JMAPServer")
          && JmapMethods.install(james, handlers);
    } catch (UnsupportedJames | LinkageError e) {
      throw new IllegalStateException(
          "casemap.properties: jmap.search=casemap cannot work here, so remove it: " + e, e);
    }
  }
}
