package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.MessageIndex;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How the index is doing. docs/index.md describes each field.
 *
 * @param available searches use it
 * @param writable false while writes to it keep failing
 * @param size the last that could be learnt
 * @param backlog messages that wait; a mailbox that has not been listed yet counts as one
 * @param skipped unreadable messages, which will be tried again
 */
public record IndexStatus(
    String format,
    boolean available,
    boolean writable,
    MessageIndex.Size size,
    long backlog,
    Fill fill,
    long skipped,
    @Nullable Sweep lastSweep,
    long errors,
    @Nullable String lastError) {

  /** What the background fill is doing. */
  public enum FillState {
    OFF,
    COUNTING,
    FILLING,
    COMPLETE
  }

  /**
   * The work through all stored mail.
   *
   * @param completeAsOf all readable mail that was stored before this time is in the index
   */
  public record Fill(FillState state, long done, long total, @Nullable Instant completeAsOf) {}

  /**
   * What a sweep did.
   *
   * @param erased deleted messages that were taken out of the index since the sweep before
   * @param problem null if no text is left of mail that was deleted before the sweep started
   */
  public record Sweep(
      Instant started, Instant finished, long erased, Check check, @Nullable String problem) {}

  /**
   * How a sample of messages was answered, through the index and by reading.
   *
   * @param differences each has had its mailbox indexed anew
   */
  public record Check(int messages, int differences) {
    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "checked %,d message%s, %s difference%s",
          messages,
          messages == 1 ? "" : "s",
          differences == 0 ? "no" : differences,
          differences > 1 ? "s" : "");
    }
  }
}
