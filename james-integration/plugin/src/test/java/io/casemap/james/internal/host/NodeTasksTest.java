package io.casemap.james.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.CountDownLatch;
import org.apache.james.json.DTOConverter;
import org.apache.james.task.Hostname;
import org.apache.james.task.MemoryTaskManager;
import org.apache.james.task.Task;
import org.apache.james.task.TaskExecutionDetails;
import org.apache.james.task.TaskId;
import org.apache.james.task.TaskType;
import org.apache.james.webadmin.authentication.AuthenticationFilter;
import org.apache.james.webadmin.routes.TasksRoutes;
import org.apache.james.webadmin.utils.JsonTransformer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import spark.Service;

/** James's own routes and task manager, with ours defined first, as may happen in a server. */
class NodeTasksTest {
  private final Service webAdmin = Service.ignite().ipAddress("127.0.0.1").port(0);
  private final MemoryTaskManager james = new MemoryTaskManager(new Hostname("node"));
  private final NodeTasks tasks;
  private volatile boolean authorized = true;

  NodeTasksTest() {
    AuthenticationFilter authentication =
        (request, response) -> {
          if (!authorized) {
            throw webAdmin.halt(401);
          }
        };
    JsonTransformer json = new JsonTransformer();
    tasks = new NodeTasks(james, new Hostname("node"), authentication, json, DTOConverter.of());
    tasks.define(webAdmin);
    new TasksRoutes(james, json, DTOConverter.of()).define(webAdmin);
    webAdmin.awaitInitialization();
  }

  @AfterEach
  void stop() {
    webAdmin.stop();
    james.stop();
  }

  @Test
  void jamesStoresNothingOfOursButShowsIt() throws Exception {
    TaskId ours = tasks.submit(new Waiting("ours", 0));
    TaskId theirs = james.submit(new Waiting("theirs", 0));
    assertThat(james.list()).extracting(TaskExecutionDetails::getTaskId).containsExactly(theirs);
    assertThat(ask("GET", "/" + ours.asString() + "/await")).contains("200", "completed", "ours");
    assertThat(ask("GET", "/" + theirs.asString() + "/await")).contains("completed", "theirs");
    assertThat(ask("GET", "/" + ours.asString())).startsWith("200").contains("ours");
    assertThat(ask("GET", "?status=completed")).contains("ours", "theirs");
    assertThat(ask("GET", "?type=ours")).contains("ours").doesNotContain("theirs");
    assertThat(ask("GET", "?status=wrong")).startsWith("400");
    assertThat(ask("GET", "/" + TaskId.generateTaskId().asString())).startsWith("404");
  }

  @Test
  void oursCanBeCancelled() throws Exception {
    String id = tasks.submit(new Waiting("ours", 1)).asString();
    assertThat(ask("GET", "/" + id + "/await?timeout=1s")).startsWith("408");
    assertThat(ask("DELETE", "/" + id)).startsWith("204");
    assertThat(ask("GET", "/" + id + "/await")).contains("\"canceled\"");
  }

  @Test
  void oursNeedTheSameAuthentication() throws Exception {
    String id = tasks.submit(new Waiting("ours", 0)).asString();
    authorized = false;
    assertThat(ask("GET", "")).startsWith("401");
    assertThat(ask("GET", "/" + id)).startsWith("401");
    assertThat(ask("DELETE", "/" + id)).startsWith("401");
  }

  private String ask(String method, String path) throws Exception {
    HttpResponse<String> response =
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + webAdmin.port() + "/tasks" + path))
                    .method(method, HttpRequest.BodyPublishers.noBody())
                    .build(),
                HttpResponse.BodyHandlers.ofString());
    return response.statusCode() + " " + response.body();
  }

  /** With a count above 0 it runs until it is cancelled. */
  private record Waiting(String name, int count) implements Task {
    @Override
    public Result run() throws InterruptedException {
      new CountDownLatch(count).await();
      return Result.COMPLETED;
    }

    @Override
    public TaskType type() {
      return TaskType.of(name);
    }
  }
}
