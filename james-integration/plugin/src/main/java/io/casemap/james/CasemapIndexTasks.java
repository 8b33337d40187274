package io.casemap.james;

import com.google.inject.Inject;
import io.casemap.james.internal.index.RebuildTask;
import io.casemap.james.internal.index.SweepTask;
import io.casemap.james.internal.index.TaskDetails;
import java.util.Set;
import org.apache.james.server.task.json.TaskExtensionModule;
import org.apache.james.server.task.json.dto.AdditionalInformationDTO;
import org.apache.james.server.task.json.dto.AdditionalInformationDTOModule;
import org.apache.james.server.task.json.dto.TaskDTO;
import org.apache.james.server.task.json.dto.TaskDTOModule;
import org.apache.james.task.Task;
import org.apache.james.task.TaskExecutionDetails;

/**
 * Teaches James to show the tasks that {@link CasemapIndexRoutes} starts. It is named in
 * extensions.properties:
 *
 * <pre>{@code
 * guice.extension.task=io.casemap.james.CasemapIndexTasks
 * }</pre>
 */
public final class CasemapIndexTasks implements TaskExtensionModule {
  @Inject
  CasemapIndexTasks() {}

  @Override
  public Set<TaskDTOModule<? extends Task, ? extends TaskDTO>> taskDTOModules() {
    // Our tasks stay in the node's memory, so James never stores one.
    return Set.of();
  }

  @Override
  public Set<
          AdditionalInformationDTOModule<
              ? extends TaskExecutionDetails.AdditionalInformation,
              ? extends AdditionalInformationDTO>>
      taskAdditionalInformationDTOModules() {
    return Set.of(
        TaskDetails.module(TaskDetails.Rebuild.class, RebuildTask.TYPE),
        TaskDetails.module(TaskDetails.Sweep.class, SweepTask.TYPE));
  }
}
