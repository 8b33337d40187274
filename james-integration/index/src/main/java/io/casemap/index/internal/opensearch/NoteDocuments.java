package io.casemap.index.internal.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The notes that servers leave for each other. Each is a document among the messages, so it is
 * deleted and restored with them. It uses their fields, so an index of any age can take it.
 */
record NoteDocuments(SearchRequests searches) {
  /** In place of a mailbox's name, which always has a slash in it. */
  private static final String NOTES = "notes";

  private static final int MOST_NOTES = 10;
  private static final int TRIES = 5;

  String update(String name, UnaryOperator<String> change) throws IOException {
    String id = "note-" + name;
    for (int tries = 1; ; tries++) {
      JsonArray hits = find(Map.of("ids", Map.of("values", List.of(id))));
      String before = "";
      String condition = "op_type=create";
      if (!hits.isEmpty()) {
        JsonObject hit = hits.get(0).getAsJsonObject();
        String octets = hit.getAsJsonObject("fields").get(Schema.FACTS).getAsString();
        before = new String(Base64.getDecoder().decode(octets), UTF_8);
        condition =
            "if_seq_no=" + hit.get("_seq_no") + "&if_primary_term=" + hit.get("_primary_term");
      }
      String after = change.apply(before);
      try {
        if (!after.equals(before)) {
          write(id, condition, after);
        }
        return after;
      } catch (Refusal e) {
        if (e.status != Refusal.CONFLICT || tries == TRIES) {
          throw e;
        }
        searches.cluster().write("POST", searches.alias() + "/_refresh", new byte[0]);
      }
    }
  }

  int count() throws IOException {
    return find(Schema.term(Schema.MAILBOX, NOTES)).size();
  }

  /** The index keeps no source, so a search is the only way to read a document. */
  private JsonArray find(Object query) throws IOException {
    Map<String, Object> search =
        Map.of(
            "query",
            query,
            "size",
            MOST_NOTES,
            "seq_no_primary_term",
            true,
            "docvalue_fields",
            List.of(Schema.FACTS));
    return searches
        .inShardOf(NOTES, search, () -> false)
        .getAsJsonObject("hits")
        .getAsJsonArray("hits");
  }

  private void write(String id, String condition, String text) throws IOException {
    String octets = Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    String path =
        String.format(
            Locale.ROOT,
            "%s/_doc/%s?require_alias=true&refresh=true&routing=%s&%s",
            searches.alias(),
            id,
            Schema.routing(NOTES),
            condition);
    // A repeat would conflict with its own first attempt, and the change would be made again.
    searches
        .cluster()
        .writeOnce("PUT", path, Cluster.json(Map.of(Schema.MAILBOX, NOTES, Schema.FACTS, octets)));
  }
}
