package io.casemap.james;

import com.google.inject.Inject;
import com.google.inject.Provider;
import io.casemap.james.internal.index.RebuildJson;
import io.casemap.james.internal.index.RebuildTask;
import io.casemap.james.internal.index.SweepTask;
import java.util.Set;
import org.apache.james.server.task.json.TaskExtensionModule;
import org.apache.james.server.task.json.dto.AdditionalInformationDTO;
import org.apache.james.server.task.json.dto.AdditionalInformationDTOModule;
import org.apache.james.server.task.json.dto.TaskDTO;
import org.apache.james.server.task.json.dto.TaskDTOModule;
import org.apache.james.task.Task;
import org.apache.james.task.TaskExecutionDetails;

/**
 * Teaches James to show the tasks that {@link CasemapIndexRoutes} starts, and to read those that
 * casemap 1.1.0 left in its task store. It is named in extensions.properties:
 *
 * <pre>{@code
 * guice.extension.task=io.casemap.james.CasemapIndexTasks
 * }</pre>
 */
public final class CasemapIndexTasks implements TaskExtensionModule {
  private final Provider<RebuildTask.Factory> tasks;

  @Inject
  CasemapIndexTasks(Provider<RebuildTask.Factory> tasks) {
    this.tasks = tasks;
  }

  @Override
  public Set<TaskDTOModule<? extends Task, ? extends TaskDTO>> taskDTOModules() {
    return Set.of(RebuildJson.order(tasks::get));
  }

  @Override
  public Set<
          AdditionalInformationDTOModule<
              ? extends TaskExecutionDetails.AdditionalInformation,
              ? extends AdditionalInformationDTO>>
      taskAdditionalInformationDTOModules() {
    return Set.of(RebuildJson.progress(), SweepTask.outcomeJson());
  }
}
