package io.casemap.james.internal.index;

import io.casemap.index.internal.upkeep.IndexStatus;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.james.task.Task;
import org.apache.james.task.TaskExecutionDetails;
import org.apache.james.task.TaskType;
import org.jspecify.annotations.Nullable;

/**
 * Shows a sweep among James's tasks. The sweep is already under way, so it does not wait for a
 * rebuild that is ahead of this task.
 */
public record SweepTask(CompletableFuture<IndexStatus.Sweep> sweep) implements Task {
  public static final TaskType TYPE = TaskType.of("casemap-index-sweep");

  @Override
  public TaskType type() {
    return TYPE;
  }

  @Override
  public Result run() throws InterruptedException {
    try {
      return sweep.get().problem() == null ? Result.COMPLETED : Result.PARTIAL;
    } catch (ExecutionException e) {
      // The details give the cause.
      return Result.PARTIAL;
    }
  }

  @Override
  public Optional<TaskExecutionDetails.AdditionalInformation> details() {
    return Optional.ofNullable(sweep.handle(SweepTask::outcome).getNow(null));
  }

  private static TaskDetails outcome(
      IndexStatus.@Nullable Sweep done, @Nullable Throwable failure) {
    return done == null
        ? new TaskDetails.Sweep(TYPE.asString(), Instant.now(), 0, String.valueOf(failure))
        : new TaskDetails.Sweep(TYPE.asString(), done.finished(), done.erased(), done.problem());
  }
}
