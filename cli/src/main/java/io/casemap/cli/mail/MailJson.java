package io.casemap.cli.mail;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.Hit;
import io.casemap.mail.MailAddress;
import io.casemap.mail.internal.mime.MailMessage;
import java.io.IOException;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A row as one JSON object. */
final class MailJson {
  private static final JsonFactory JSON = new JsonFactory();

  /** What only JSON shows. The id is null if the message has none. */
  record Envelope(@Nullable String messageId, Map<String, List<MailAddress>> addresses) {
    static Envelope of(MailMessage message) throws IOException {
      Map<String, List<MailAddress>> addresses = new LinkedHashMap<>();
      for (String field : List.of("from", "to", "cc", "bcc")) {
        addresses.put(field, message.shownAddresses(field));
      }
      String id = message.value("Message-ID").toString().strip();
      return new Envelope(id.isEmpty() ? null : id, addresses);
    }
  }

  private MailJson() {}

  static String of(MailRow row, Map<String, Integer> numbers) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      json.writeNumberField("number", row.number());
      json.writeStringField("file", row.origin().file());
      json.writeStringField("folder", row.origin().folder());
      json.writeStringField("date", row.date().toString());
      json.writeStringField("from", row.from());
      json.writeStringField("subject", row.subject());
      for (Map.Entry<String, Integer> field : new TreeMap<>(numbers).entrySet()) {
        json.writeNumberField(field.getKey(), field.getValue());
      }
      write(requireNonNull(row.envelope()), json);
      Hit hit = row.hit();
      if (hit != null) {
        json.writeStringField("excerpt", hit.excerpt());
      }
      json.writeEndObject();
    }
    return Terminal.escape(text.toString());
  }

  private static void write(Envelope envelope, JsonGenerator json) throws IOException {
    json.writeStringField("messageId", envelope.messageId);
    json.writeObjectFieldStart("addresses");
    for (Map.Entry<String, List<MailAddress>> field : envelope.addresses.entrySet()) {
      json.writeArrayFieldStart(field.getKey());
      for (MailAddress address : field.getValue()) {
        json.writeStartObject();
        json.writeStringField("name", address.name());
        json.writeStringField("address", address.address());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }
}
