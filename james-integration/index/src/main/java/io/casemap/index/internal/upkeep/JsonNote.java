package io.casemap.index.internal.upkeep;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import io.casemap.index.internal.MessageIndex;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * A record that is kept in the index, so that it outlasts a restart and other servers see it. The
 * names of its components are thereby part of the stored format.
 *
 * @param empty stands for a note that is missing, or that cannot be understood
 */
record JsonNote<T extends Record>(String name, Class<T> type, T empty) {
  private static final Gson GSON =
      new GsonBuilder()
          .registerTypeAdapter(
              Instant.class,
              (JsonSerializer<Instant>) (time, type, context) -> new JsonPrimitive(time.toString()))
          .registerTypeAdapter(
              Instant.class,
              (JsonDeserializer<Instant>)
                  (json, type, context) -> Instant.parse(json.getAsString()))
          .create();

  /** Returns what the note is now. If {@code change} returns its argument, nothing is written. */
  T update(MessageIndex index, UnaryOperator<T> change) throws IOException {
    return parse(
        index.updateNote(
            name,
            text -> {
              T before = parse(text);
              T after = change.apply(before);
              return after.equals(before) ? text : GSON.toJson(after);
            }));
  }

  private T parse(String text) {
    try {
      return Objects.requireNonNullElse(GSON.fromJson(text, type), empty);
    } catch (RuntimeException e) {
      return empty;
    }
  }
}
