package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes a text of each run of lines that are valid, so that no match spans a damaged one. */
final class ValidLines extends Lines {
  private final Supplier<OutputStream> runs;
  private final boolean wasConverted;
  private @Nullable OutputStream run;

  /** Takes UTF-8. If it {@code wasConverted}, U+FFFD stands where its own charset was invalid. */
  ValidLines(Supplier<OutputStream> runs, boolean wasConverted) {
    this.runs = runs;
    this.wasConverted = wasConverted;
  }

  @Override
  void take(byte[] line) throws IOException {
    if (wasConverted ? new String(line, UTF_8).indexOf('\uFFFD') >= 0 : !Utf8.isValid(line)) {
      endRun();
    } else {
      run = run == null ? runs.get() : run;
      run.write(line);
    }
  }

  private void endRun() throws IOException {
    if (run != null) {
      run.close();
      run = null;
    }
  }

  @Override
  public void close() throws IOException {
    super.close();
    endRun();
  }
}
