package io.casemap.james.internal.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import javax.persistence.Persistence;
import org.apache.james.core.Username;
import org.apache.james.core.quota.QuotaSizeLimit;
import org.apache.james.server.core.JamesServerResourceLoader;
import org.apache.james.server.core.filesystem.FileSystemImpl;
import org.apache.james.sieve.jpa.JPASieveRepository;
import org.apache.james.sieverepository.api.ScriptContent;
import org.apache.james.sieverepository.api.ScriptName;
import org.apache.james.sieverepository.api.ScriptSummary;
import org.apache.james.sieverepository.api.SieveRepository;
import org.apache.james.sieverepository.api.exception.QuotaExceededException;
import org.apache.james.sieverepository.api.exception.StorageException;
import org.apache.james.sieverepository.file.SieveFileRepository;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On James's own repositories. */
class ScriptStoreTest {
  private static final Username USER = Username.of("me");
  private static final ScriptName NAME = new ScriptName("t");

  enum Kind {
    JPA,
    FILES,
    /** Files whose put makes the script inactive, as Cassandra's does. */
    DEACTIVATING
  }

  @TempDir Path home;
  private SieveRepository james;
  private ScriptStore store;
  private String failsOnce = "";

  private void open(Kind kind) throws Exception {
    james =
        switch (kind) {
          case JPA ->
              new JPASieveRepository(
                  Persistence.createEntityManagerFactory(
                      "scripts",
                      Map.of(
                          "openjpa.ConnectionURL",
                          "jdbc:derby:memory:" + UUID.randomUUID() + ";create=true")));
          case FILES -> files();
          case DEACTIVATING -> deactivating(files());
        };
    store = new ScriptStore(james);
    save("keep; # old");
    james.setActive(USER, NAME);
  }

  @BeforeAll
  static void keepDerbysLogOutOfTheSource() {
    System.setProperty("derby.stream.error.file", "target/derby.log");
  }

  private SieveRepository files() throws IOException {
    return new SieveFileRepository(
        new FileSystemImpl(new JamesServerResourceLoader(home.toString())));
  }

  private SieveRepository deactivating(SieveRepository files) {
    return (SieveRepository)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {SieveRepository.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals(failsOnce)) {
                failsOnce = "";
                if (method.getName().equals("putScript")) {
                  return null;
                }
                throw new StorageException(new IOException("disk"));
              }
              try {
                return method.invoke(files, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              } finally {
                if (method.getName().equals("putScript")) {
                  files.setActive(USER, SieveRepository.NO_SCRIPT_NAME);
                }
              }
            });
  }

  private void save(String script) throws Exception {
    store.change(
        USER,
        () -> {
          store.put(USER, NAME.getValue(), script);
          return true;
        });
  }

  private void assertInForce(String script) throws Exception {
    assertThat(james.listScripts(USER)).containsExactly(new ScriptSummary(NAME, true));
    assertThat(new String(store.readActive(USER), UTF_8)).isEqualTo(script);
    assertThat(store.read(USER, NAME.getValue())).hasValue(script.getBytes(UTF_8));
  }

  @ParameterizedTest
  @EnumSource
  void aReplacedScriptStaysSingleAndActive(Kind kind) throws Exception {
    open(kind);
    save("discard; # новый");
    assertInForce("discard; # новый");
  }

  @ParameterizedTest
  @EnumSource
  void anInactiveScriptStaysInactive(Kind kind) throws Exception {
    open(kind);
    james.setActive(USER, SieveRepository.NO_SCRIPT_NAME);
    save("discard;");
    assertThat(james.listScripts(USER)).containsExactly(new ScriptSummary(NAME, false));
  }

  @ParameterizedTest
  @EnumSource
  void theQuotaCountsOnlyTheNewScript(Kind kind) throws Exception {
    open(kind);
    james.setQuota(USER, QuotaSizeLimit.size(11));
    save("keep; # new");
    assertThatThrownBy(() -> save("keep; # large")).isInstanceOf(QuotaExceededException.class);
    assertInForce("keep; # new");
  }

  @Test
  void aScriptTooLongForJpasColumnLeavesTheOldOneInForce() throws Exception {
    open(Kind.JPA);
    assertThatThrownBy(() -> save("keep;" + "#".repeat(2000)))
        .hasStackTraceContaining("truncation");
    assertInForce("keep; # old");
  }

  @Test
  void aNameThatSqlTakesForAnotherIsRefused() throws Exception {
    open(Kind.JPA);
    assertThatThrownBy(() -> store.put(USER, "t ", "stop;")).hasMessageContaining("Another script");
    assertInForce("keep; # old");
  }

  @Test
  void savingRemovesTheSecondRowThatJamesAdded() throws Exception {
    open(Kind.JPA);
    james.putScript(USER, NAME, new ScriptContent("stop;"));
    save("discard;");
    assertInForce("discard;");
  }

  @ParameterizedTest
  @ValueSource(strings = {"putScript", "setActive"})
  void aStepThatFailsLeavesTheOldScriptInForce(String step) throws Exception {
    open(Kind.DEACTIVATING);
    failsOnce = step;
    assertThatThrownBy(() -> save("discard;"))
        .isInstanceOfAny(IOException.class, StorageException.class);
    assertInForce("keep; # old");
  }

  @ParameterizedTest
  @EnumSource
  void aDeliveryDuringASaveFindsAWholeScript(Kind kind) throws Exception {
    open(kind);
    FutureTask<Void> saving =
        new FutureTask<>(
            () -> {
              for (int i = 0; i < 50; i++) {
                save("keep; # " + i + ".");
              }
              return null;
            });
    new Thread(saving).start();
    while (!saving.isDone()) {
      assertThat(new String(store.readActive(USER), UTF_8)).matches("keep; # (old|\\d+\\.)");
    }
    saving.get();
    assertInForce("keep; # 49.");
  }
}
