package io.casemap.index.internal.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexField;
import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.internal.Sha256;
import java.io.IOException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The index's name, settings and fields, and what entries and queries are in its terms. */
final class Schema {
  static final String MAILBOX = "mailbox";
  static final String MAILBOX_ID = "mailbox_id";
  static final String OWNED_MAILBOX = "owned_mailbox";
  static final String TOO_LARGE = "too_large";
  static final String UID = "uid";
  static final String FACTS = "facts";

  /**
   * Goes up with each change to the fields, the documents, {@link UidSets} or {@link ShortNeedles}.
   */
  private static final int VERSION = 2;

  private static final int TRIGRAM = 3;

  /** The suffix of the field that holds a text field's {@link ShortNeedles}. */
  private static final String SHORT = "_short";

  /** Larger facts are read from the message, so that a page of them is of bounded size. */
  private static final int MOST_FACT_OCTETS = 16 << 10;

  private Schema() {}

  /**
   * Makes the index if it is not there, and returns its alias. All requests go to the alias, since
   * a write can insist on one. A write to a deleted index would make a new one that splits words.
   */
  static String open(Cluster cluster, IndexFormat format) throws IOException {
    String description = format.description() + ", OpenSearch fields " + VERSION;
    String alias = cluster.settings.name() + "-" + Sha256.hexOf(description).substring(0, 12);
    JsonObject indexes = cluster.get(alias + "/_mapping?ignore_unavailable=true");
    if (indexes.isEmpty()) {
      create(cluster, alias, description);
      indexes = cluster.get(alias + "/_mapping");
    }
    List<JsonElement> found = List.copyOf(indexes.asMap().values());
    if (indexes.has(alias)
        || found.size() != 1
        || !(found.get(0) instanceof JsonObject index
            && index.get("mappings") instanceof JsonObject mappings
            && mappings.get("_meta") instanceof JsonObject meta
            && meta.has("casemap")
            && meta.get("casemap").getAsString().equals(description))) {
      throw new IOException(alias + " is not the alias of one index that casemap made");
    }
    return alias;
  }

  private static void create(Cluster cluster, String alias, String description) throws IOException {
    Map<String, Object> index =
        Map.of(
            "aliases", Map.of(alias, Map.of()),
            "settings", settings(cluster.settings),
            "mappings", mappings(description));
    try {
      cluster.write("PUT", alias + "-data", Cluster.json(index));
    } catch (Refusal e) {
      if (!e.type.equals("resource_already_exists_exception")) {
        throw e;
      }
      // Another server was quicker, or the index has lost its alias.
      cluster.write("PUT", alias + "-data/_alias/" + alias, Cluster.NO_BODY);
    }
  }

  private static Map<String, Object> settings(OpenSearchSettings settings) {
    return Map.ofEntries(
        entry("number_of_shards", settings.shards()),
        entry("number_of_replicas", settings.replicas()),
        // Writers refresh. Left unset, a search on an idle shard would wait for a refresh.
        entry("refresh_interval", "30s"),
        // The query cache would run a repeated query on all the mailboxes of a shard.
        entry("queries.cache.enabled", false),
        entry("requests.cache.enable", false),
        entry("merge.policy.expunge_deletes_allowed", 0),
        // For so long a removal's version is kept, and refuses a write that lands late.
        entry("gc_deletes", "10m"),
        // A template's pipeline could change the text.
        entry("default_pipeline", "_none"),
        entry("final_pipeline", "_none"),
        entry("analysis.analyzer.trigrams.tokenizer", "trigrams"),
        entry(
            "analysis.tokenizer.trigrams",
            Map.of("type", "ngram", "min_gram", TRIGRAM, "max_gram", TRIGRAM)));
  }

  private static Map<String, Object> mappings(String description) {
    Map<String, Object> fields = new HashMap<>();
    for (IndexField field : IndexField.values()) {
      fields.put(field.name(), Map.of("type", "text", "analyzer", "trigrams", "norms", false));
      fields.put(
          field.name() + SHORT,
          Map.of(
              "type", "text", "analyzer", "whitespace", "norms", false, "index_options", "docs"));
    }
    Stream.of(MAILBOX, MAILBOX_ID)
        .forEach(name -> fields.put(name, Map.of("type", "keyword", "doc_values", false)));
    // Indexed, or each page of the list of mailboxes would walk all messages.
    fields.put(OWNED_MAILBOX, Map.of("type", "keyword"));
    fields.put(TOO_LARGE, Map.of("type", "boolean", "doc_values", false));
    fields.put(FACTS, Map.of("type", "binary", "doc_values", true));
    fields.put(UidSets.BLOCK, Map.of("type", "long"));
    Stream.of(UID, UidSets.BIT, UidSets.HASH_HIGH, UidSets.HASH_LOW)
        .forEach(name -> fields.put(name, Map.of("type", "long", "index", false)));
    return Map.ofEntries(
        entry("_meta", Map.of("casemap", description)),
        entry("_source", Map.of("enabled", false)),
        entry("_routing", Map.of("required", true)),
        entry("dynamic", "strict"),
        entry("properties", fields));
  }

  /** Fit for a URL, and without the commas that would make it several values. */
  static String routing(String mailboxId) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(mailboxId.getBytes(UTF_8));
  }

  static Map<String, Object> document(IndexedMailbox mailbox, IndexEntry entry) {
    Map<String, Object> document = new HashMap<>(UidSets.fields(entry.uid()));
    document.put(MAILBOX, mailbox.name());
    document.put(MAILBOX_ID, mailbox.id());
    document.put(OWNED_MAILBOX, mailbox.serialize());
    document.put(UID, entry.uid());
    if (entry.facts().octets().length <= MOST_FACT_OCTETS) {
      document.put(FACTS, Base64.getEncoder().encodeToString(entry.facts().octets()));
    }
    Map<IndexField, byte[]> texts = entry.texts();
    if (texts == null) {
      document.put(TOO_LARGE, true);
    } else {
      texts.forEach(
          (field, octets) -> {
            String symbols = new String(octets, UTF_8);
            document.put(field.name(), symbols);
            document.put(field.name() + SHORT, ShortNeedles.termsOf(symbols));
          });
    }
    return document;
  }

  /** Neither a phrase nor a term has any syntax, and each is one clause whatever its length. */
  static Map<String, Object> query(IndexQuery query) {
    return Map.of("bool", Map.of("should", query.anyOf().stream().map(Schema::query).toList()));
  }

  private static Map<String, Object> query(IndexQuery.Substring substring) {
    String symbols = substring.symbols();
    String field = substring.field().name();
    return symbols.codePointCount(0, symbols.length()) < TRIGRAM
        ? term(field + SHORT, ShortNeedles.termFor(symbols))
        : Map.of("match_phrase", Map.of(field, symbols));
  }

  static Map<String, Object> term(String field, Object value) {
    return Map.of("term", Map.of(field, value));
  }

  static Map<String, Object> allOf(Object... queries) {
    return Map.of("bool", Map.of("filter", List.of(queries)));
  }
}
