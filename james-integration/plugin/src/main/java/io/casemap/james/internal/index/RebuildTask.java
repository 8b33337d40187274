package io.casemap.james.internal.index;

import com.google.inject.Inject;
import io.casemap.index.internal.upkeep.Indexer;
import io.casemap.james.internal.storage.JamesMailStore;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.james.task.Task;
import org.apache.james.task.TaskExecutionDetails;
import org.apache.james.task.TaskType;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the index's entries anew, for one user or for all. Searches stay right meanwhile. */
public final class RebuildTask implements Task {
  static final TaskType TYPE = TaskType.of("casemap-index-rebuild");

  private static final Logger LOG = LoggerFactory.getLogger("io.casemap.james");

  /** Makes the tasks. */
  public record Factory(ServerIndex index, JamesMailStore store) {
    @Inject
    public Factory {}

    /** Null stands for all users. */
    public RebuildTask of(@Nullable String user) {
      return new RebuildTask(this, user);
    }
  }

  private final Factory server;
  private final @Nullable String user;
  private final AtomicLong mailboxes = new AtomicLong();
  private final AtomicLong messages = new AtomicLong();
  private final AtomicLong failed = new AtomicLong();

  private RebuildTask(Factory server, @Nullable String user) {
    this.server = server;
    this.user = user;
  }

  @Nullable String user() {
    return user;
  }

  @Override
  public TaskType type() {
    return TYPE;
  }

  @Override
  public Result run() throws InterruptedException {
    List<String> owners;
    try {
      owners = user == null ? server.store.users() : List.of(user);
    } catch (IOException e) {
      throw new IllegalStateException("the users cannot be listed", e);
    }
    Indexer indexer =
        server
            .index
            .indexer()
            .orElseThrow(() -> new IllegalStateException("this node has no index"));
    for (String owner : owners) {
      for (String mailboxId : server.store.mailboxIds(owner)) {
        try {
          messages.addAndGet(indexer.rebuild(owner, mailboxId).get());
          mailboxes.incrementAndGet();
        } catch (ExecutionException e) {
          LOG.debug("casemap: the mailbox {} was not indexed", mailboxId, e);
          failed.incrementAndGet();
        }
      }
    }
    return failed.get() == 0 ? Result.COMPLETED : Result.PARTIAL;
  }

  @Override
  public Optional<TaskExecutionDetails.AdditionalInformation> details() {
    return Optional.of(
        new RebuildJson.Progress(
            TYPE.asString(), Instant.now(), user, mailboxes.get(), messages.get(), failed.get()));
  }
}
