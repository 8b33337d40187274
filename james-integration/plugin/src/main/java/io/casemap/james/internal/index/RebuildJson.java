package io.casemap.james.internal.index;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.function.Supplier;
import org.apache.james.json.DTOModule;
import org.apache.james.server.task.json.dto.AdditionalInformationDTO;
import org.apache.james.server.task.json.dto.AdditionalInformationDTOModule;
import org.apache.james.server.task.json.dto.TaskDTO;
import org.apache.james.server.task.json.dto.TaskDTOModule;
import org.apache.james.task.TaskExecutionDetails;
import org.jspecify.annotations.Nullable;

/** The rebuild task and its progress, as James stores and shows them. */
public final class RebuildJson {
  private RebuildJson() {}

  /** The task as casemap 1.1.0 wrote it to James's task store, where James must still read it. */
  public record Order(
      @JsonProperty("type") String type, @JsonProperty("user") @Nullable String user)
      implements TaskDTO {
    @Override
    public String getType() {
      return type;
    }
  }

  /** How far the task has come. */
  public record Progress(
      @JsonProperty("type") String type,
      @JsonProperty("timestamp") Instant timestamp,
      @JsonProperty("user") @Nullable String user,
      @JsonProperty("mailboxes") long mailboxes,
      @JsonProperty("messages") long messages,
      @JsonProperty("failedMailboxes") long failedMailboxes)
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

  public static TaskDTOModule<RebuildTask, Order> order(Supplier<RebuildTask.Factory> tasks) {
    return DTOModule.forDomainObject(RebuildTask.class)
        .convertToDTO(Order.class)
        .toDomainObjectConverter(order -> tasks.get().of(order.user))
        .toDTOConverter((task, type) -> new Order(type, task.user()))
        .typeName(RebuildTask.TYPE.asString())
        .withFactory(TaskDTOModule::new);
  }

  public static AdditionalInformationDTOModule<Progress, Progress> progress() {
    return DTOModule.forDomainObject(Progress.class)
        .convertToDTO(Progress.class)
        .toDomainObjectConverter(progress -> progress)
        .toDTOConverter((progress, type) -> progress)
        .typeName(RebuildTask.TYPE.asString())
        .withFactory(AdditionalInformationDTOModule::new);
  }
}
