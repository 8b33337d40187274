package io.casemap.index.internal.upkeep;

import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.lucene.LuceneIndex;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A simulation, with the choice of an index in a folder and a shared one that can fail. */
abstract class UpkeepFixture {
  final Simulation world = new Simulation();
  final FakeMail mail = world.mail;
  Path folder;
  MessageIndex.Opener local;
  FaultyIndex shared;

  @BeforeEach
  void makeIndexes(@TempDir Path home) throws IOException {
    folder = home.resolve("local");
    local = LuceneIndex.in(folder);
    shared = new FaultyIndex(home.resolve("shared"));
  }

  @AfterEach
  void closeIndexes() throws IOException {
    world.close();
    shared.close();
  }
}
