package io.casemap.index.internal.opensearch;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where the index is, and how it is made.
 *
 * @param urls nodes of one cluster. One is used until it fails, and then the next
 * @param name the start of the index's name
 * @param tls null to trust what the JVM does
 */
public record OpenSearchSettings(
    List<URI> urls,
    String name,
    int shards,
    int replicas,
    @Nullable Login login,
    @Nullable SSLContext tls,
    Duration searchTimeout,
    Duration writeTimeout) {
  /** For HTTP's basic authentication. */
  public record Login(String user, String password) {
    @Override
    public String toString() {
      return user;
    }
  }
}
