package io.casemap.james.internal;

import io.casemap.index.internal.opensearch.OpenSearchSettings;
import io.casemap.index.internal.opensearch.TrustStore;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The keys of casemap.properties for index=opensearch. docs/opensearch.md describes them. */
final class OpenSearchKeys {
  private OpenSearchKeys() {}

  static OpenSearchSettings take(Map<String, String> unread) {
    return new OpenSearchSettings(
        urls(text(unread, "index.url")),
        Settings.take(unread, "index.name", "casemap", OpenSearchKeys::name),
        Settings.take(unread, "index.shards", 5, value -> (int) Settings.amount(value, 1, 1024)),
        Settings.take(unread, "index.replicas", 1, value -> (int) Settings.amount(value, 0, 16)),
        login(text(unread, "index.user"), text(unread, "index.password")),
        tls(unread),
        Settings.take(
            unread, "index.timeout.search", Duration.ofSeconds(5), IndexSettings::duration),
        Settings.take(
            unread, "index.timeout.write", Duration.ofMinutes(1), IndexSettings::duration));
  }

  /** Takes any value, so that no error quotes one that may hold a password. */
  private static String text(Map<String, String> unread, String key) {
    return Settings.take(unread, key, "", value -> value);
  }

  private static List<URI> urls(String value) {
    if (value.contains("@")) {
      throw wrong("index.url must not hold a user or password: use index.user and index.password");
    }
    return value.isEmpty()
        ? List.of()
        : Stream.of(value.split(",", -1)).map(String::strip).map(OpenSearchKeys::url).toList();
  }

  private static URI url(String value) {
    try {
      URI url = new URI(value);
      if (value.matches("https?://[^?#]+") && url.getHost() != null && url.getPort() <= 0xFFFF) {
        return url;
      }
    } catch (URISyntaxException e) {
      // Refused below.
    }
    throw wrong("index.url is wrong: expected http://HOST:PORT or https://HOST:PORT");
  }

  private static String name(String value) {
    if (!value.matches("[a-z0-9][a-z0-9_-]{0,99}")) {
      throw new IllegalArgumentException(
          "expected up to 100 of a-z, 0-9, _ and -, with a letter or digit first");
    }
    return value;
  }

  private static OpenSearchSettings.@Nullable Login login(String user, String password) {
    if (user.isEmpty() != password.isEmpty()) {
      throw wrong("index.user and index.password need each other");
    }
    if (user.contains(":")) {
      throw wrong("index.user must not hold a colon");
    }
    return user.isEmpty() ? null : new OpenSearchSettings.Login(user, password);
  }

  private static @Nullable SSLContext tls(Map<String, String> unread) {
    String password = text(unread, "index.truststore.password");
    return Settings.<Optional<SSLContext>>take(
            unread,
            "index.truststore",
            Optional.empty(),
            file ->
                file.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                        TrustStore.read(Path.of(file), password.isEmpty() ? null : password)))
        .orElse(null);
  }

  private static IllegalArgumentException wrong(String why) {
    return new IllegalArgumentException("casemap.properties: " + why);
  }
}
