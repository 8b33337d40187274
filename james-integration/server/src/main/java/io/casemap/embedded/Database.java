package io.casemap.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import javax.persistence.EntityManager;
import javax.persistence.EntityManagerFactory;
import javax.persistence.Persistence;
import javax.persistence.Query;
import org.apache.commons.dbcp2.BasicDataSource;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.apache.derby.jdbc.EmbeddedDriver;
import org.apache.james.backends.jpa.EntityManagerUtils;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.openjpa.jdbc.schema.Column;
import org.apache.openjpa.jdbc.sql.DerbyDictionary;

/**
 * Derby in a data folder. A write is one transaction, on the disk when it returns. It runs alone,
 * since Derby locks rows, and would end a deadlock by failing somebody's command.
 */
final class Database {
  private static final String URL = "jdbc:derby:";
  private static final String NAME = "database";
  private static final String UNFINISHED = "database.new";
  private static final String SHUT_DOWN = "08006";

  /** A transaction. */
  interface Change<T> {
    T apply(EntityManager entities) throws MailboxException;
  }

  /** Turns the current row into a value. */
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Keeps dates as milliseconds: Derby's TIMESTAMP is local time, and moves with the zone. */
  @SuppressWarnings({"JavaUtilDate", "unchecked"}) // Both come with the superclass.
  public static final class Dictionary extends DerbyDictionary {
    @Override
    public void setDate(PreparedStatement statement, int index, Date date, Column column)
        throws SQLException {
      statement.setLong(index, date.getTime());
    }

    @Override
    public Date getDate(ResultSet row, int index) throws SQLException {
      return new Date(row.getLong(index));
    }
  }

  private final BasicDataSource connections = new BasicDataSource();
  private final ReadWriteLock lock = new ReentrantReadWriteLock(true);
  private final EntityManagerFactory factory;

  /** Opens the database in the folder, after making it if there is none. */
  Database(Path folder) throws IOException, SQLException {
    // This keeps the path out of the URL, which has no escapes, and derby.log in the folder.
    System.setProperty("derby.system.home", folder.toAbsolutePath().toString());
    System.setProperty("derby.storage.pageCacheSize", "4000");
    System.setProperty("derby.language.stalePlanCheckInterval", "5");
    System.setProperty("derby.locks.waitTimeout", "-1");
    connections.setDriver(new EmbeddedDriver());
    connections.setUrl(URL + NAME);
    connections.setMaxTotal(-1);
    connections.setMaxIdle(32);
    connections.setPoolPreparedStatements(true);
    connections.setMaxOpenPreparedStatements(200);
    if (!Files.exists(folder.resolve(NAME))) {
      create(folder);
    }
    DriverManager.getConnection(URL + NAME).close();
    factory =
        Persistence.createEntityManagerFactory(
            "casemap", Map.of("openjpa.ConnectionFactory", connections));
  }

  /** Builds under a temporary name, since Derby cannot open a half-made database after a kill. */
  private static void create(Path folder) throws IOException, SQLException {
    FileUtils.deleteDirectory(folder.resolve(UNFINISHED).toFile());
    String schema =
        IOUtils.resourceToString(
            "io/casemap/embedded/schema.sql", UTF_8, Database.class.getClassLoader());
    try (Connection connection = DriverManager.getConnection(URL + UNFINISHED + ";create=true");
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      for (String sql : schema.split(";\\s+", 0)) {
        statement.execute(sql);
      }
      connection.commit();
    }
    try {
      DriverManager.getConnection(URL + UNFINISHED + ";shutdown=true").close();
    } catch (SQLException e) {
      if (!SHUT_DOWN.equals(e.getSQLState())) {
        throw e;
      }
    }
    Files.move(folder.resolve(UNFINISHED), folder.resolve(NAME), StandardCopyOption.ATOMIC_MOVE);
  }

  EntityManagerFactory factory() {
    return factory;
  }

  <T> T write(Change<T> change) throws MailboxException {
    return holding(
        lock.writeLock(),
        () -> {
          EntityManager entities = factory.createEntityManager();
          try {
            entities.getTransaction().begin();
            T result = change.apply(entities);
            entities.getTransaction().commit();
            return result;
          } finally {
            EntityManagerUtils.safelyClose(entities);
          }
        });
  }

  /** Runs queries with no write between them. */
  <T> T read(Callable<T> queries) throws MailboxException {
    return holding(lock.readLock(), queries);
  }

  <T> List<T> query(String sql, Row<T> reader, Object... parameters) throws MailboxException {
    return read(
        () -> {
          try (Connection connection = connections.getConnection();
              PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < parameters.length; i++) {
              statement.setObject(i + 1, parameters[i]);
            }
            List<T> values = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
              while (rows.next()) {
                values.add(reader.read(rows));
              }
            }
            return values;
          }
        });
  }

  boolean hasRow(String sql, Object... parameters) throws MailboxException {
    return !query(sql, row -> true, parameters).isEmpty();
  }

  /** Runs SQL as part of a {@link Change}. */
  static int update(EntityManager transaction, String sql, Object... parameters) {
    Query statement = transaction.createNativeQuery(sql);
    for (int i = 0; i < parameters.length; i++) {
      statement.setParameter(i + 1, parameters[i]);
    }
    return statement.executeUpdate();
  }

  private static <T> T holding(Lock lock, Callable<T> work) throws MailboxException {
    lock.lock();
    try {
      return work.call();
    } catch (MailboxException e) {
      throw e;
    } catch (Exception e) {
      throw new MailboxException("The database failed: " + e.getMessage(), e);
    } finally {
      lock.unlock();
    }
  }
}
