package io.casemap.james;

import com.google.inject.Inject;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.upkeep.IndexStatus;
import io.casemap.index.internal.upkeep.Indexer;
import io.casemap.james.internal.host.NodeTasks;
import io.casemap.james.internal.index.RebuildTask;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.james.core.Username;
import org.apache.james.task.Task;
import org.apache.james.user.api.UsersRepositoryException;
import org.apache.james.webadmin.Routes;
import org.apache.james.webadmin.tasks.TaskFromRequest;
import org.apache.james.webadmin.utils.ErrorResponder;
import org.apache.james.webadmin.utils.JsonTransformer;
import org.jspecify.annotations.Nullable;
import spark.Request;
import spark.Service;

/**
 * WebAdmin's routes for the index: {@code GET /casemap/index} gives its status, and {@code POST
 * /casemap/index?task=rebuild&user=NAME} rebuilds it. It is named in webadmin.properties:
 *
 * <pre>{@code
 * extensions.routes=io.casemap.james.CasemapIndexRoutes
 * }</pre>
 */
public final class CasemapIndexRoutes implements Routes {
  private final RebuildTask.Factory tasks;
  private final NodeTasks taskManager;
  private final JsonTransformer json;

  @Inject
  CasemapIndexRoutes(RebuildTask.Factory tasks, NodeTasks taskManager, JsonTransformer json) {
    this.tasks = tasks;
    this.taskManager = taskManager;
    this.json = json;
  }

  @Override
  public String getBasePath() {
    return "/casemap/index";
  }

  @Override
  public void define(Service service) {
    taskManager.define(service);
    service.get(getBasePath(), (request, response) -> status(), json);
    service.post(getBasePath(), ((TaskFromRequest) this::rebuild).asRoute(taskManager), json);
  }

  private Map<String, @Nullable Object> status() {
    tasks.index().indexer().ifPresent(Indexer::measure);
    Optional<IndexStatus> status = tasks.index().indexer().map(Indexer::status);
    Optional<MessageIndex.Size> size = status.filter(IndexStatus::available).map(IndexStatus::size);
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("state", status.isEmpty() ? "off" : size.isEmpty() ? "unavailable" : "ready");
    fields.put("format", status.map(IndexStatus::format).orElse(null));
    fields.put("messages", size.map(MessageIndex.Size::messages).orElse(0L));
    fields.put("backlog", status.map(IndexStatus::backlog).orElse(0L));
    fields.put("bytes", size.map(MessageIndex.Size::bytes).orElse(0L));
    fields.put("lastError", status.map(IndexStatus::lastError).orElse(null));
    return fields;
  }

  private Task rebuild(Request request) throws UsersRepositoryException {
    String user = request.queryParams("user");
    if (!"rebuild".equals(request.queryParams("task"))) {
      throw refusal(
          400, ErrorResponder.ErrorType.INVALID_ARGUMENT, "The parameter task must be rebuild.");
    }
    if (user != null && !tasks.store().accounts().contains(Username.of(user))) {
      throw refusal(404, ErrorResponder.ErrorType.NOT_FOUND, "There is no such user.");
    }
    if (tasks.index().indexer().flatMap(indexer -> indexer.read(index -> true)).isEmpty()) {
      throw refusal(409, ErrorResponder.ErrorType.WRONG_STATE, "The index is off or unavailable.");
    }
    return tasks.of(user);
  }

  private static RuntimeException refusal(
      int status, ErrorResponder.ErrorType type, String message) {
    return ErrorResponder.builder().statusCode(status).type(type).message(message).haltError();
  }
}
