package io.casemap.james.internal.settings;

import io.casemap.index.internal.opensearch.OpenSearchSettings;
import io.casemap.index.internal.opensearch.TrustStore;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The keys of casemap.properties for index=opensearch. docs/opensearch.md describes them. */
final class OpenSearchKeys {
  private OpenSearchKeys() {}

  static OpenSearchSettings take(UnreadKeys unread) {
    return new OpenSearchSettings(
        urls(text(unread, "index.url")),
        unread.take("index.name", "casemap", OpenSearchKeys::name),
        unread.take("index.shards", 5, value -> (int) Values.amount(value, 1, 1024)),
        unread.take("index.replicas", 1, value -> (int) Values.amount(value, 0, 16)),
        login(text(unread, "index.user"), text(unread, "index.password")),
        tls(unread),
        unread.take("index.timeout.search", Duration.ofSeconds(5), Values::duration),
        unread.take("index.timeout.write", Duration.ofMinutes(1), Values::duration));
  }

  /** Takes any value, so that no error quotes one that may hold a password. */
  private static String text(UnreadKeys unread, String key) {
    return unread.take(key, "", value -> value);
  }

  private static List<URI> urls(String value) {
    if (value.contains("@")) {
      throw UnreadKeys.wrong(
          "index.url must not hold a user or password: use index.user and index.password");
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
    throw UnreadKeys.wrong("index.url is wrong: expected http://HOST:PORT or https://HOST:PORT");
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
      throw UnreadKeys.wrong("index.user and index.password need each other");
    }
    if (user.contains(":")) {
      throw UnreadKeys.wrong("index.user must not hold a colon");
    }
    return user.isEmpty() ? null : new OpenSearchSettings.Login(user, password);
  }

  private static @Nullable SSLContext tls(UnreadKeys unread) {
    String password = text(unread, "index.truststore.password");
    return unread
        .<Optional<SSLContext>>take(
            "index.truststore",
            Optional.empty(),
            file ->
                file.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                        TrustStore.read(Path.of(file), password.isEmpty() ? null : password)))
        .orElse(null);
  }
}
