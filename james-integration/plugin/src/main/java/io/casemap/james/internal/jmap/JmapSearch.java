package io.casemap.james.internal.jmap;

import com.google.inject.Inject;
import com.google.inject.Provider;
import com.google.inject.Singleton;
import io.casemap.james.internal.AdminLog;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.host.JmapHost;
import java.util.List;

/** Its constructor installs Email/query and SearchSnippet/get, if jmap.search=casemap. */
@Singleton
public final class JmapSearch {
  @Inject
  JmapSearch(
      Plugin plugin,
      JmapHost james,
      Provider<EmailQuery> query,
      Provider<SearchSnippets> snippets) {
    if (plugin.settings().servesJmap()) {
      AdminLog.info(
          james.install(() -> List.of(query.get(), snippets.get()))
              ? "casemap answers JMAP's text searches"
              : "casemap: jmap.search=casemap does nothing here, since JMAP is off");
    }
  }
}
