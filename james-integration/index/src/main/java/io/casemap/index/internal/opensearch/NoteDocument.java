package io.casemap.index.internal.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The note that servers leave for each other. It is a document among the messages, so it is deleted
 * and restored with them.
 */
record NoteDocument(SearchRequests searches) {
  private static final String ID = "note-progress";

  /** In place of a mailbox's id, which chooses the shard. */
  private static final String NOTES = "notes";

  private static final int TRIES = 5;

  String update(UnaryOperator<String> change) throws IOException {
    for (int tries = 1; ; tries++) {
      JsonArray hits = find();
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
          write(condition, after);
        }
        return after;
      } catch (Refusal e) {
        if (e.status != Refusal.CONFLICT || tries == TRIES) {
          throw e;
        }
        searches.cluster().write("POST", searches.alias() + "/_refresh", Cluster.NO_BODY);
      }
    }
  }

  /** The note, or nothing. The index keeps no source, so only a search can read a document. */
  JsonArray find() throws IOException {
    Map<String, Object> search =
        Map.ofEntries(
            entry("query", Map.of("ids", Map.of("values", List.of(ID)))),
            entry("size", 1),
            entry("seq_no_primary_term", true),
            entry("docvalue_fields", List.of(Schema.FACTS)));
    JsonObject reply = searches.inShardOf(NOTES, search, () -> false);
    return reply.getAsJsonObject("hits").getAsJsonArray("hits");
  }

  private void write(String condition, String text) throws IOException {
    String octets = Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    String options = "?require_alias=true&refresh=true&routing=" + Schema.routing(NOTES);
    String path = searches.alias() + "/_doc/" + ID + options + "&" + condition;
    // A repeat would conflict with its own first attempt, and the change would be made again.
    searches.cluster().writeOnce("PUT", path, Cluster.json(Map.of(Schema.FACTS, octets)));
  }
}
