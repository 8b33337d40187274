package io.casemap.james.internal.index;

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
  public static final TaskType TYPE = TaskType.of("casemap-index-rebuild");

  private static final Logger LOG = LoggerFactory.getLogger("io.casemap.james");

  private final Indexer indexer;
  private final JamesMailStore store;
  private final @Nullable String user;
  private final AtomicLong mailboxes = new AtomicLong();
  private final AtomicLong messages = new AtomicLong();
  private final AtomicLong failed = new AtomicLong();

  /** Null stands for all users. */
  public RebuildTask(Indexer indexer, JamesMailStore store, @Nullable String user) {
    this.indexer = indexer;
    this.store = store;
    this.user = user;
  }

  @Override
  public TaskType type() {
    return TYPE;
  }

  @Override
  public Result run() throws InterruptedException {
    List<String> owners;
    try {
      owners = user == null ? store.users() : List.of(user);
    } catch (IOException e) {
      throw new IllegalStateException("the users cannot be listed", e);
    }

    for (String owner : owners) {
      for (String mailboxId : store.mailboxIds(owner)) {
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
        new TaskDetails.Rebuild(
            TYPE.asString(), Instant.now(), user, mailboxes.get(), messages.get(), failed.get()));
  }
}
