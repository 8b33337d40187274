package io.casemap.james.internal.index;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.time.Instant;
import org.apache.james.server.task.json.JsonTaskAdditionalInformationSerializer;
import org.junit.jupiter.api.Test;

class TaskDetailsTest {
  private final JsonTaskAdditionalInformationSerializer james =
      JsonTaskAdditionalInformationSerializer.of(
          TaskDetails.module(TaskDetails.Rebuild.class, RebuildTask.TYPE),
          TaskDetails.module(TaskDetails.Sweep.class, SweepTask.TYPE));

  /**
   * James's task store may hold such details from casemap 1.1.0, and lists no task without them.
   */
  @Test
  void jamesReadsAndWritesARebuild() throws Exception {
    String stored =
        """
        {"type": "casemap-index-rebuild", "timestamp": "1970-01-01T00:00:00Z", "user": "ann",
         "mailboxes": 1, "messages": 2, "failedMailboxes": 3}""";
    assertThat(JsonParser.parseString(james.serialize(james.deserialize(stored))))
        .isEqualTo(JsonParser.parseString(stored));
  }

  @Test
  void jamesWritesASweep() throws Exception {
    String json =
        james.serialize(new TaskDetails.Sweep("casemap-index-sweep", Instant.EPOCH, 4, "disk"));
    assertThat(JsonParser.parseString(json))
        .isEqualTo(
            JsonParser.parseString(
                "{type: casemap-index-sweep, timestamp: '1970-01-01T00:00:00Z', erased: 4, problem: disk}"));
  }
}
