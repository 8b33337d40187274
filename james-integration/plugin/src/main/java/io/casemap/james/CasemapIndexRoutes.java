package io.casemap.james;

import com.google.inject.Inject;
import io.casemap.index.internal.upkeep.Indexer;
import io.casemap.james.internal.host.NodeTasks;
import io.casemap.james.internal.index.RebuildTask;
import io.casemap.james.internal.index.ServerIndex;
import io.casemap.james.internal.index.StatusJson;
import io.casemap.james.internal.index.SweepTask;
import io.casemap.james.internal.storage.JamesMailStore;
import java.util.Map;
import java.util.Optional;
import org.apache.james.core.Username;
import org.apache.james.task.Task;
import org.apache.james.user.api.UsersRepositoryException;
import org.apache.james.webadmin.Routes;
import org.apache.james.webadmin.tasks.TaskFromRequest;
import org.apache.james.webadmin.utils.ErrorResponder;
import org.apache.james.webadmin.utils.ErrorResponder.ErrorType;
import org.apache.james.webadmin.utils.JsonTransformer;
import org.jspecify.annotations.Nullable;
import spark.Request;
import spark.Service;

/**
 * WebAdmin's routes for the index: {@code GET /casemap/index} gives its status, {@code POST
 * /casemap/index?task=rebuild&user=NAME} rebuilds it, and {@code task=sweep} erases deleted mail
 * from it. It is named in webadmin.properties:
 *
 * <pre>{@code
 * extensions.routes=io.casemap.james.CasemapIndexRoutes
 * }</pre>
 */
public final class CasemapIndexRoutes implements Routes {
  private final ServerIndex index;
  private final JamesMailStore store;
  private final NodeTasks taskManager;
  private final JsonTransformer json;

  @Inject
  CasemapIndexRoutes(
      ServerIndex index, JamesMailStore store, NodeTasks taskManager, JsonTransformer json) {
    this.index = index;
    this.store = store;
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
    service.post(getBasePath(), ((TaskFromRequest) this::task).asRoute(taskManager), json);
  }

  private Map<String, @Nullable Object> status() {
    Optional<Indexer> indexer = index.indexer();
    indexer.ifPresent(Indexer::measure);
    return StatusJson.of(indexer.map(Indexer::status));
  }

  private Task task(Request request) throws UsersRepositoryException {
    String task = request.queryParams("task");
    String user = request.queryParams("user");
    if ("sweep".equals(task)) {
      if (user != null) {
        throw refusal(400, ErrorType.INVALID_ARGUMENT, "A sweep is for all users.");
      }
      return new SweepTask(availableIndexer().sweep());
    }
    if (!"rebuild".equals(task)) {
      throw refusal(
          400, ErrorType.INVALID_ARGUMENT, "The parameter task must be rebuild or sweep.");
    }
    if (user != null && !store.accounts().contains(Username.of(user))) {
      throw refusal(404, ErrorType.NOT_FOUND, "There is no such user.");
    }
    return new RebuildTask(availableIndexer(), store, user);
  }

  private Indexer availableIndexer() {
    return index
        .indexer()
        .filter(indexer -> indexer.read(open -> true).isPresent())
        .orElseThrow(() -> refusal(409, ErrorType.WRONG_STATE, "The index is off or unavailable."));
  }

  private static RuntimeException refusal(int status, ErrorType type, String message) {
    return ErrorResponder.builder().statusCode(status).type(type).message(message).haltError();
  }
}
