package io.casemap.james.internal.host;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import com.google.inject.name.Named;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.james.json.DTOConverter;
import org.apache.james.server.task.json.dto.AdditionalInformationDTO;
import org.apache.james.task.Hostname;
import org.apache.james.task.MemoryTaskManager;
import org.apache.james.task.Task;
import org.apache.james.task.TaskExecutionDetails;
import org.apache.james.task.TaskId;
import org.apache.james.task.TaskManager;
import org.apache.james.webadmin.authentication.AuthenticationFilter;
import org.apache.james.webadmin.dto.DTOModuleInjections;
import org.apache.james.webadmin.routes.TasksRoutes;
import org.apache.james.webadmin.utils.JsonTransformer;
import spark.Route;
import spark.Service;

/**
 * James's tasks, together with ours, which stay in this node's memory. On Cassandra and PostgreSQL,
 * James 3.8 and 3.9 store each task, and cannot list any once one has a type that they no longer
 * know. So a task in James's own manager would break WebAdmin when the plugin is removed.
 */
@Singleton
public final class NodeTasks implements TaskManager {
  private final TaskManager james;
  private final TaskManager ours;
  private final AuthenticationFilter authentication;
  private final JsonTransformer json;
  private final DTOConverter<TaskExecutionDetails.AdditionalInformation, AdditionalInformationDTO>
      details;

  @Inject
  NodeTasks(
      TaskManager james,
      Hostname node,
      AuthenticationFilter authentication,
      JsonTransformer json,
      @Named(DTOModuleInjections.WEBADMIN_DTO)
          DTOConverter<TaskExecutionDetails.AdditionalInformation, AdditionalInformationDTO>
              details) {
    this.james = james;
    this.ours = new MemoryTaskManager(node);
    this.authentication = authentication;
    this.json = json;
    this.details = details;
  }

  /** Has WebAdmin's routes under /tasks show, await and cancel our tasks too. */
  public void define(Service webAdmin) {
    TasksRoutes routes = new TasksRoutes(this, json, details);
    intercept(webAdmin, "GET", "", routes::list);
    intercept(webAdmin, "GET", "/:id", routes::getStatus);
    intercept(webAdmin, "GET", "/:id/await", routes::await);
    intercept(webAdmin, "DELETE", "/:id", routes::cancel);
  }

  /** A second route for a path would never be asked, so a filter answers before James's route. */
  private void intercept(Service webAdmin, String method, String path, Route route) {
    webAdmin.before(
        TasksRoutes.BASE + path,
        (request, response) -> {
          boolean concernsOurs =
              path.isEmpty() ? !ours.list().isEmpty() : isOurs(request.params("id"));
          if (concernsOurs && request.requestMethod().equals(method)) {
            // James's own filter for these paths may come after this one.
            authentication.handle(request, response);
            String body = json.render(route.handle(request, response));
            throw webAdmin.halt(response.status(), body);
          }
        });
  }

  private boolean isOurs(String id) {
    return ours.list().stream().anyMatch(task -> task.getTaskId().asString().equalsIgnoreCase(id));
  }

  @Override
  public TaskId submit(Task task) {
    return ours.submit(task);
  }

  @Override
  public TaskExecutionDetails getExecutionDetails(TaskId id) {
    return ours.getExecutionDetails(id);
  }

  @Override
  public TaskExecutionDetails await(TaskId id, Duration timeout) throws ReachedTimeoutException {
    return ours.await(id, timeout);
  }

  @Override
  public void cancel(TaskId id) {
    ours.cancel(id);
  }

  @Override
  public List<TaskExecutionDetails> list() {
    return Stream.concat(james.list().stream(), ours.list().stream()).toList();
  }

  @Override
  public List<TaskExecutionDetails> list(Status status) {
    return Stream.concat(james.list(status).stream(), ours.list(status).stream()).toList();
  }
}
