package io.casemap.james.internal.index;

import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.upkeep.IndexStatus;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The status as WebAdmin shows it. docs/index.md describes the fields. */
public final class StatusJson {
  private StatusJson() {}

  /** {@code status} is empty if the index is off. */
  public static Map<String, @Nullable Object> of(Optional<IndexStatus> status) {
    Optional<MessageIndex.Size> size = status.filter(IndexStatus::available).map(IndexStatus::size);
    Optional<IndexStatus.Fill> fill = status.map(IndexStatus::fill);
    IndexStatus.FillState filling =
        fill.map(IndexStatus.Fill::state).orElse(IndexStatus.FillState.OFF);
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("state", status.isEmpty() ? "off" : size.isEmpty() ? "unavailable" : "ready");
    fields.put("format", status.map(IndexStatus::format).orElse(null));
    fields.put("messages", size.map(MessageIndex.Size::messages).orElse(0L));
    fields.put("backlog", status.map(IndexStatus::backlog).orElse(0L));
    fields.put("bytes", size.map(MessageIndex.Size::bytes).orElse(0L));
    fields.put("fill", filling.name().toLowerCase(Locale.ROOT));
    fields.put("done", fill.map(IndexStatus.Fill::done).orElse(0L));
    fields.put("total", fill.map(IndexStatus.Fill::total).orElse(0L));
    fields.put(
        "completeAsOf",
        fill.map(IndexStatus.Fill::completeAsOf).map(Instant::toString).orElse(null));
    fields.put("skipped", status.map(IndexStatus::skipped).orElse(0L));
    fields.put("lastSweep", status.map(IndexStatus::lastSweep).map(StatusJson::of).orElse(null));
    fields.put("errors", status.map(IndexStatus::errors).orElse(0L));
    fields.put("lastError", status.map(IndexStatus::lastError).orElse(null));
    return fields;
  }

  private static Map<String, @Nullable Object> of(IndexStatus.Sweep sweep) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("started", sweep.started().toString());
    fields.put("finished", sweep.finished().toString());
    fields.put("erased", sweep.erased());
    fields.put("checked", sweep.check().messages());
    fields.put("differences", sweep.check().differences());
    fields.put("check", sweep.check().toString());
    fields.put("problem", sweep.problem());
    return fields;
  }
}
