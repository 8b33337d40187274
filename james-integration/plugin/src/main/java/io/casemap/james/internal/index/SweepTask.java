package io.casemap.james.internal.index;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.casemap.index.internal.upkeep.IndexStatus;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.james.json.DTOModule;
import org.apache.james.server.task.json.dto.AdditionalInformationDTO;
import org.apache.james.server.task.json.dto.AdditionalInformationDTOModule;
import org.apache.james.task.Task;
import org.apache.james.task.TaskExecutionDetails;
import org.apache.james.task.TaskType;
import org.jspecify.annotations.Nullable;

/**
 * Shows a sweep among James's tasks. The sweep is already under way, so it does not wait for a
 * rebuild that is ahead of this task.
 */
public record SweepTask(CompletableFuture<IndexStatus.Sweep> sweep) implements Task {
  private static final TaskType TYPE = TaskType.of("casemap-index-sweep");

  /** What the sweep did. */
  public record Outcome(
      @JsonProperty("type") String type,
      @JsonProperty("timestamp") Instant timestamp,
      @JsonProperty("erased") long erased,
      @JsonProperty("problem") @Nullable String problem)
      implements TaskExecutionDetails.AdditionalInformation, AdditionalInformationDTO {
    @Override
    public String getType() {
      return type;
    }

    @Override
    public Instant getTimestamp() {
      return timestamp;
    }
  }

  public static AdditionalInformationDTOModule<Outcome, Outcome> outcomeJson() {
    return DTOModule.forDomainObject(Outcome.class)
        .convertToDTO(Outcome.class)
        .toDomainObjectConverter(outcome -> outcome)
        .toDTOConverter((outcome, type) -> outcome)
        .typeName(TYPE.asString())
        .withFactory(AdditionalInformationDTOModule::new);
  }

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

  private static Outcome outcome(IndexStatus.@Nullable Sweep done, @Nullable Throwable failure) {
    return done == null
        ? new Outcome(TYPE.asString(), Instant.now(), 0, String.valueOf(failure))
        : new Outcome(TYPE.asString(), done.finished(), done.erased(), done.problem());
  }
}
