package io.casemap.james.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.james.core.Username;
import org.apache.james.sieverepository.api.ScriptContent;
import org.apache.james.sieverepository.api.ScriptName;
import org.apache.james.sieverepository.api.ScriptSummary;
import org.apache.james.sieverepository.api.SieveRepository;
import org.apache.james.sieverepository.api.exception.ScriptNotFoundException;
import org.apache.james.sieverepository.api.exception.SieveRepositoryException;
import org.apache.james.sieverepository.api.exception.StorageException;
import reactor.core.publisher.Mono;

/**
 * Stores a script in place of one of the same name, which stays active (RFC 5804 section 2.6). In
 * James 3.8 and 3.9, putScript makes it inactive on PostgreSQL and Cassandra, and hides a failure
 * on Cassandra. On JPA it adds a second row, after which neither can be read.
 *
 * <p>On PostgreSQL and JPA this takes one statement or transaction, so no crash, and no delivery on
 * another node, meets a user without a script. Cassandra delivers by a table that a put leaves
 * alone.
 */
public final class ScriptReplacement {
  private static final String JPA = "org.apache.james.sieve.jpa.JPASieveRepository";
  private static final String POSTGRES = "org.apache.james.sieve.postgres.PostgresSieveRepository";

  private interface Replace {
    void run(Username user, ScriptSummary old, ScriptContent content)
        throws SieveRepositoryException, IOException;
  }

  private final SieveRepository repository;
  private final Replace replace;

  /** Throws if the repository's insides are not as we know them. */
  public ScriptReplacement(SieveRepository repository) {
    this.repository = repository;
    replace =
        superclassNamed(JPA)
            .map(this::onJpa)
            .or(() -> superclassNamed(POSTGRES).map(this::onPostgres))
            .orElse(this::putAndActivate);
  }

  private Optional<Class<?>> superclassNamed(String name) {
    return Stream.<Class<?>>iterate(repository.getClass(), Objects::nonNull, Class::getSuperclass)
        .filter(type -> type.getName().equals(name))
        .findFirst();
  }

  /** If it throws, an older script of this name is as it was. Call it for one user at a time. */
  public void put(Username user, ScriptName name, ScriptContent content)
      throws SieveRepositoryException, IOException {
    Optional<ScriptSummary> old = listed(user, name);
    if (old.isPresent()) {
      repository.haveSpace(user, name, content.length());
      replace.run(user, old.get(), content);
    } else {
      requireUnknown(user, name);
      putAndCheck(user, name, content);
    }
  }

  /** A database may take two names for one, and could then read neither script. */
  private void requireUnknown(Username user, ScriptName name)
      throws SieveRepositoryException, IOException {
    try {
      repository.getScript(user, name).close();
    } catch (ScriptNotFoundException expected) {
      return;
    }
    throw new IllegalArgumentException(
        "Another script has this name, but for case or spaces, which the storage cannot tell apart.");
  }

  private Optional<ScriptSummary> listed(Username user, ScriptName name) throws StorageException {
    return repository.listScripts(user).stream()
        .filter(script -> script.getName().equals(name))
        .max(Comparator.comparing(ScriptSummary::isActive));
  }

  private void putAndCheck(Username user, ScriptName name, ScriptContent content)
      throws SieveRepositoryException, IOException {
    repository.putScript(user, name, content);
    if (!read(user, name).equals(content.getValue())) {
      throw new IOException("the repository did not store the script");
    }
  }

  private String read(Username user, ScriptName name) throws SieveRepositoryException, IOException {
    try (InputStream in = repository.getScript(user, name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private void putAndActivate(Username user, ScriptSummary old, ScriptContent content)
      throws SieveRepositoryException, IOException {
    ScriptContent before = new ScriptContent(read(user, old.getName()));
    try {
      store(user, old, content);
    } catch (SieveRepositoryException | IOException | RuntimeException failure) {
      try {
        store(user, old, before);
      } catch (SieveRepositoryException | IOException | RuntimeException again) {
        failure.addSuppressed(again);
      }
      throw failure;
    }
  }

  private void store(Username user, ScriptSummary old, ScriptContent content)
      throws SieveRepositoryException, IOException {
    ScriptName name = old.getName();
    if (listed(user, name).isEmpty() || !read(user, name).equals(content.getValue())) {
      putAndCheck(user, name, content);
    }
    if (old.isActive() && listed(user, name).filter(ScriptSummary::isActive).isEmpty()) {
      repository.setActive(user, name);
    }
  }

  /** It also deletes the second rows that James has added. The API is javax or jakarta. */
  private Replace onJpa(Class<?> type) {
    Class<?> runnerType = Reflection.type("org.apache.james.backends.jpa.TransactionRunner");
    Object runner =
        Reflection.read(Reflection.field(type, "transactionRunner", runnerType), repository);
    Method inTransaction = Reflection.method(runnerType, "runAndRetrieveResult", Function.class);
    Jpql jpql = new Jpql(runnerType.getConstructors()[0].getParameterTypes()[0].getPackageName());
    return (user, old, content) -> {
      Function<Object, Object> replace =
          entities -> {
            List<?> rows =
                jpql.select(
                    entities,
                    "SELECT s.uuid FROM JamesSieveScript s WHERE s.username = ?1 AND s.scriptName = ?2"
                        + " ORDER BY s.isActive DESC",
                    user.asString(),
                    old.getName().getValue());
            for (Object second : rows.subList(1, rows.size())) {
              jpql.update(entities, "DELETE FROM JamesSieveScript s WHERE s.uuid = ?1", second);
            }
            return jpql.update(
                entities,
                "UPDATE JamesSieveScript s SET s.scriptContent = ?1, s.scriptSize = ?2 WHERE s.uuid = ?3",
                content.getValue(),
                (long) content.length(),
                rows.get(0));
          };
      Reflection.run(inTransaction, runner, replace);
    };
  }

  private static final class Jpql {
    private final Method createQuery;
    private final Method setParameter;
    private final Method getResultList;
    private final Method executeUpdate;

    Jpql(String api) {
      Class<?> query = Reflection.type(api + ".Query");
      createQuery =
          Reflection.method(Reflection.type(api + ".EntityManager"), "createQuery", String.class);
      setParameter = Reflection.method(query, "setParameter", int.class, Object.class);
      getResultList = Reflection.method(query, "getResultList");
      executeUpdate = Reflection.method(query, "executeUpdate");
    }

    List<?> select(Object entities, String text, Object... parameters) {
      return (List<?>) Reflection.get(getResultList, query(entities, text, parameters));
    }

    Object update(Object entities, String text, Object... parameters) {
      return Reflection.get(executeUpdate, query(entities, text, parameters));
    }

    private Object query(Object entities, String text, Object[] parameters) {
      Object query = Reflection.get(createQuery, entities, text);
      for (int i = 0; i < parameters.length; i++) {
        Reflection.run(setParameter, query, i + 1, parameters[i]);
      }
      return query;
    }
  }

  /** Reads the row, changes its text and writes it back, which keeps it active. */
  private Replace onPostgres(Class<?> type) {
    Class<?> daoType = Reflection.type(type.getPackageName() + ".PostgresSieveScriptDAO");
    Class<?> rowType = Reflection.type(type.getPackageName() + ".model.PostgresSieveScript");
    Object dao =
        Reflection.read(Reflection.field(type, "postgresSieveScriptDAO", daoType), repository);
    Method get = Reflection.method(daoType, "getScript", Username.class, ScriptName.class);
    Method upsert = Reflection.method(daoType, "upsertScript", rowType);
    Method countSpace = Reflection.method(type, "updateSpaceUsed", Username.class, long.class);
    Field text = Reflection.field(rowType, "scriptContent", String.class);
    Field size = Reflection.field(rowType, "scriptSize", long.class);
    return (user, old, content) -> {
      Object row =
          ((Mono<?>) Reflection.get(get, dao, user, old.getName())).blockOptional().orElseThrow();
      long growth = content.length() - (long) Reflection.read(size, row);
      Reflection.write(text, row, content.getValue());
      Reflection.write(size, row, (long) content.length());
      // The quota comes first, so that no failure follows the change of the script.
      ((Mono<?>) Reflection.get(countSpace, repository, user, growth)).block();
      try {
        ((Mono<?>) Reflection.get(upsert, dao, row)).block();
      } catch (RuntimeException failure) {
        ((Mono<?>) Reflection.get(countSpace, repository, user, -growth)).onErrorComplete().block();
        throw failure;
      }
    };
  }
}
