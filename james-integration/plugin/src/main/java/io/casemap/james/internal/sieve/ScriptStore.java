package io.casemap.james.internal.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.hash.Hashing;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.inject.Inject;
import com.google.inject.Singleton;
import io.casemap.james.internal.host.ScriptNameLimits;
import io.casemap.james.internal.host.ScriptReplacement;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.james.core.Username;
import org.apache.james.sieverepository.api.ScriptContent;
import org.apache.james.sieverepository.api.ScriptName;
import org.apache.james.sieverepository.api.SieveRepository;
import org.apache.james.sieverepository.api.exception.ScriptNotFoundException;
import org.apache.james.sieverepository.api.exception.SieveRepositoryException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Users' scripts by the names that they gave them. James's repository cannot hold every name of 128
 * characters, which RFC 5804 section 1.6 requires. Such a script is stored under an alias, beside a
 * label: a script of one comment, which says the name.
 */
@Singleton
final class ScriptStore {
  /** Something done with one user's scripts. */
  interface Step<T> {
    T run() throws SieveRepositoryException, IOException;
  }

  private static final Logger LOGGER = LoggerFactory.getLogger(ScriptStore.class);
  private static final Pattern ALIAS = Pattern.compile("\\.casemap-\\p{XDigit}{64}");
  private static final String LABEL = ".name";
  private static final String COMMENT = "#";
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  private final SieveRepository repository;
  private final ScriptReplacement replacement;
  private final LoadingCache<Username, ReadWriteLock> locks =
      CacheBuilder.newBuilder()
          .weakValues()
          .build(CacheLoader.from(() -> new ReentrantReadWriteLock(true)));

  @Inject
  ScriptStore(SieveRepository repository) {
    this.repository = repository;
    this.replacement = new ScriptReplacement(repository);
  }

  /**
   * Runs a change alone. James's repositories make one in several steps, between which a delivery
   * would find no script or half a file, and another change could leave two scripts active. Then it
   * deletes the labels of those {@code names} that are left without a script.
   */
  <T> T change(Username user, Step<T> change, String... names)
      throws SieveRepositoryException, IOException {
    return holding(
        user,
        ReadWriteLock::writeLock,
        () -> {
          try {
            return change.run();
          } finally {
            for (String name : names) {
              deleteUnusedLabel(user, name);
            }
          }
        });
  }

  private <T> T holding(Username user, Function<ReadWriteLock, Lock> side, Step<T> step)
      throws SieveRepositoryException, IOException {
    ReadWriteLock lock = locks.getUnchecked(user);
    if (!Uninterruptibles.tryLockUninterruptibly(side.apply(lock), LONGEST_WAIT)) {
      throw new IOException("the script storage is busy");
    }
    try {
      return step.run();
    } finally {
      side.apply(lock).unlock();
    }
  }

  /**
   * Stores a script. One that it replaces stays in force if that fails, and hands on being active.
   */
  void put(Username user, String name, String script) throws SieveRepositoryException, IOException {
    label(user, name);
    replacement.put(user, new ScriptName(storedName(user, name)), new ScriptContent(script));
  }

  /** Throws a ScriptNotFoundException if the user has none. */
  byte[] readActive(Username user) throws SieveRepositoryException, IOException {
    return readWhole(user, () -> repository.getActive(user));
  }

  private byte[] readWhole(Username user, Step<InputStream> script)
      throws SieveRepositoryException, IOException {
    return holding(
        user,
        ReadWriteLock::readLock,
        () -> {
          try (InputStream in = script.run()) {
            return in.readAllBytes();
          }
        });
  }

  /** The name in James's repository. A script that is there under its own name keeps that. */
  String storedName(Username user, String name) {
    return ScriptNameLimits.allow(repository, name) || isListed(user, name)
        ? name
        : ".casemap-" + Hashing.sha256().hashString(name, UTF_8);
  }

  /** The name that the user gave, or none for a label. */
  Optional<String> shownName(Username user, String stored) throws IOException {
    if (ALIAS.matcher(stored).matches()) {
      return readStored(user, stored + LABEL)
          .map(label -> new String(label, UTF_8).substring(COMMENT.length()));
    }
    return Optional.of(stored).filter(name -> !ALIAS.matcher(name).lookingAt());
  }

  /** Writes the label if this name needs an alias. Call it before a script gets the name. */
  void label(Username user, String name) throws SieveRepositoryException, IOException {
    String stored = storedName(user, name);
    if (!stored.equals(name)) {
      replacement.put(user, new ScriptName(stored + LABEL), new ScriptContent(COMMENT + name));
    }
  }

  private void deleteUnusedLabel(Username user, String name) throws SieveRepositoryException {
    String stored = storedName(user, name);
    if (!stored.equals(name) && !isListed(user, stored) && isListed(user, stored + LABEL)) {
      repository.deleteScript(user, new ScriptName(stored + LABEL));
    }
  }

  Optional<byte[]> read(Username user, String name) throws IOException {
    return readStored(user, storedName(user, name));
  }

  private Optional<byte[]> readStored(Username user, String stored) throws IOException {
    try {
      return Optional.of(readWhole(user, () -> repository.getScript(user, new ScriptName(stored))));
    } catch (ScriptNotFoundException e) {
      return Optional.empty();
    } catch (SieveRepositoryException | IOException | RuntimeException e) {
      // The cause is for the admin: it may hold SQL, or a path.
      LOGGER.warn("Cannot read a Sieve script of {}", user.asString(), e);
      throw new IOException("the script storage failed", e);
    }
  }

  private boolean isListed(Username user, String stored) {
    try {
      return repository.listScripts(user).stream()
          .anyMatch(script -> script.getName().getValue().equals(stored));
    } catch (SieveRepositoryException e) {
      throw new IllegalStateException("the script storage failed", e);
    }
  }
}
