package io.casemap.settings.internal;

import io.casemap.index.internal.opensearch.OpenSearchSettings;
import io.casemap.index.internal.opensearch.TrustStore;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The keys of casemap.properties for index=opensearch. docs/opensearch.md describes them. */
public final class OpenSearchKeys {
  static final String TRUST_STORE = "index.truststore";

  private static final String URL = "index.url";
  private static final String SCHEME = "index.scheme";
  private static final String USER = "index.user";
  private static final String PASSWORD = "index.password";

  private OpenSearchKeys() {}

  static OpenSearchSettings take(UnreadKeys unread, boolean isUsed) {
    OpenSearchSettings.Login login = login(unread);
    return new OpenSearchSettings(
        urls(unread, isUsed),
        unread.take("index.name", "casemap", OpenSearchKeys::name),
        unread.take("index.shards", 5, value -> (int) Values.amount(value, 1, 1024)),
        unread.take("index.replicas", 1, value -> (int) Values.amount(value, 0, 16)),
        login,
        tls(unread),
        unread.take("index.timeout.search", Duration.ofSeconds(5), Values::duration),
        unread.take("index.timeout.write", Duration.ofMinutes(1), Values::duration));
  }

  /** Whether an error must not quote the value. A URL or a user may have a password put into it. */
  static boolean maySayPassword(String key, String value) {
    return Values.isPassword(key)
        || key.equals(USER)
        || (key.equals(URL) && !value.matches("([\\w.,/ -]|://|:\\d{1,5}(?![^,/ ]))*+"));
  }

  private static List<URI> urls(UnreadKeys unread, boolean isUsed) {
    boolean unfilled = unread.isUnfilled(URL);
    String scheme =
        unread.take(SCHEME, unread.isUnfilled(SCHEME) ? "https" : "", OpenSearchKeys::scheme);
    List<URI> urls = unread.take(URL, List.of(), value -> urls(value, scheme));
    if (isUsed && !unfilled && urls.isEmpty()) {
      throw unread.wrong("index", "index=opensearch needs index.url");
    }
    return urls;
  }

  private static String scheme(String value) {
    if (!value.matches("(?i)(https?)?")) {
      throw new IllegalArgumentException("expected http or https");
    }
    return value.toLowerCase(Locale.ROOT);
  }

  private static List<URI> urls(String value, String scheme) {
    if (value.contains("@")) {
      throw new IllegalArgumentException("give an account as index.user and index.password");
    }
    return value.isEmpty()
        ? List.of()
        : Stream.of(value.split(",", -1))
            .map(node -> url(withScheme(node.strip(), scheme)))
            .toList();
  }

  /** Given a scheme, a node may be written as in James's opensearch.hosts. */
  public static String withScheme(String node, String scheme) {
    return scheme.isEmpty() || node.contains("://")
        ? node
        : scheme + "://" + node + (node.contains(":") ? "" : ":9200");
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
    throw new IllegalArgumentException("expected http://HOST:PORT or https://HOST:PORT");
  }

  private static String name(String value) {
    if (!value.matches("[a-z0-9][a-z0-9_.-]{0,99}")) {
      throw new IllegalArgumentException(
          "expected up to 100 of a-z, 0-9, _, - and the dot, with a letter or digit first");
    }
    return value;
  }

  private static OpenSearchSettings.@Nullable Login login(UnreadKeys unread) {
    boolean unfilled = unread.isUnfilled(USER) || unread.isUnfilled(PASSWORD);
    String user = unread.take(USER, "", OpenSearchKeys::user);
    String password = unread.take(PASSWORD, "", value -> value);
    if (!unfilled && user.isEmpty() != password.isEmpty()) {
      throw unread.wrong(
          user.isEmpty() ? PASSWORD : USER, "index.user and index.password need each other");
    }
    return user.isEmpty() ? null : new OpenSearchSettings.Login(user, password);
  }

  private static String user(String value) {
    if (value.contains(":")) {
      throw new IllegalArgumentException("it must not hold a colon");
    }
    return value;
  }

  private static @Nullable SSLContext tls(UnreadKeys unread) {
    boolean unfilled = unread.isUnfilled("index.truststore.password");
    String password = unread.take("index.truststore.password", "", value -> value);
    Function<String, Optional<SSLContext>> reader =
        file ->
            file.isEmpty() || unfilled
                ? Optional.empty()
                : Optional.of(TrustStore.read(Path.of(file), password.isEmpty() ? null : password));
    return unread.take(TRUST_STORE, Optional.empty(), reader).orElse(null);
  }
}
