package io.casemap.index.internal.upkeep;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.upkeep.IndexStatus.Fill;
import io.casemap.index.internal.upkeep.IndexStatus.FillState;
import io.casemap.index.internal.upkeep.IndexStatus.Sweep;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the servers of an index tell each other. It is kept in the index as JSON, so the names of
 * its components are part of the stored format.
 *
 * @param lease names the one server that makes rounds and fills
 * @param unerased entries that have been removed since the last sweep
 * @param since when the note was first written
 */
record SharedProgress(
    Fill fill,
    @Nullable Lease lease,
    long unerased,
    @Nullable Sweep lastSweep,
    @Nullable Instant since) {
  record Lease(String holder, Instant until) {}

  static final SharedProgress NONE =
      new SharedProgress(new Fill(FillState.COUNTING, 0, 0, null), null, 0, null, null);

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

  SharedProgress {
    Objects.requireNonNull(fill);
  }

  /** Returns what the note is now. If {@code change} leaves it equal, nothing is written. */
  static SharedProgress update(MessageIndex index, UnaryOperator<SharedProgress> change)
      throws IOException {
    return parse(
        index.updateNote(
            text -> {
              SharedProgress before = parse(text);
              SharedProgress after = change.apply(before);
              return after.equals(before) ? text : GSON.toJson(after);
            }));
  }

  /** A note that cannot be understood counts as none. */
  private static SharedProgress parse(String text) {
    try {
      return Objects.requireNonNullElse(GSON.fromJson(text, SharedProgress.class), NONE);
    } catch (RuntimeException e) {
      return NONE;
    }
  }

  boolean isLeasedTo(String server) {
    return lease != null && server.equals(lease.holder);
  }

  boolean isLeasedAt(Instant now) {
    return lease != null && now.isBefore(lease.until);
  }
}
