package io.casemap.james.internal.index;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import org.apache.james.json.DTOModule;
import org.apache.james.server.task.json.dto.AdditionalInformationDTO;
import org.apache.james.server.task.json.dto.AdditionalInformationDTOModule;
import org.apache.james.task.TaskExecutionDetails;
import org.apache.james.task.TaskType;
import org.jspecify.annotations.Nullable;

/** What WebAdmin shows of one of our tasks. James wants it as details, and as their JSON. */
public interface TaskDetails
    extends TaskExecutionDetails.AdditionalInformation, AdditionalInformationDTO {
  String type();

  @Override
  default String getType() {
    return type();
  }

  @Override
  default Instant getTimestamp() {
    return timestamp();
  }

  /** How far a rebuild has come. */
  record Rebuild(
      @JsonProperty("type") String type,
      @JsonProperty("timestamp") Instant timestamp,
      @JsonProperty("user") @Nullable String user,
      @JsonProperty("mailboxes") long mailboxes,
      @JsonProperty("messages") long messages,
      @JsonProperty("failedMailboxes") long failedMailboxes)
      implements TaskDetails {}

  /** What a sweep did. */
  record Sweep(
      @JsonProperty("type") String type,
      @JsonProperty("timestamp") Instant timestamp,
      @JsonProperty("erased") long erased,
      @JsonProperty("problem") @Nullable String problem)
      implements TaskDetails {}

  /** Tells James that details of this class belong to tasks of this type. */
  static <T extends TaskDetails> AdditionalInformationDTOModule<T, T> module(
      Class<T> details, TaskType type) {
    return DTOModule.forDomainObject(details)
        .convertToDTO(details)
        .toDomainObjectConverter(same -> same)
        .toDTOConverter((same, name) -> same)
        .typeName(type.asString())
        .withFactory(AdditionalInformationDTOModule::new);
  }
}
