package io.casemap.embedded;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.io.InputStream;
import java.time.ZonedDateTime;
import org.apache.james.core.Username;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.sieve.jpa.JPASieveRepository;
import org.apache.james.sieve.jpa.model.JPASieveScript;
import org.apache.james.sieverepository.api.ScriptContent;
import org.apache.james.sieverepository.api.ScriptName;
import org.apache.james.sieverepository.api.exception.DuplicateException;
import org.apache.james.sieverepository.api.exception.IsActiveException;
import org.apache.james.sieverepository.api.exception.ScriptNotFoundException;
import org.apache.james.sieverepository.api.exception.StorageException;

/**
 * Scripts in the database, since James's files are rewritten in place and a kill could cut one
 * short. Calls take turns: two changes at once could leave two scripts active.
 */
@Singleton
final class SieveScripts extends JPASieveRepository {
  private final Database database;

  @Inject
  SieveScripts(Database database) {
    super(database.factory());
    this.database = database;
  }

  /** James's method adds a second script of the same name, after which neither can be read. */
  @Override
  public synchronized void putScript(Username user, ScriptName name, ScriptContent content)
      throws StorageException {
    try {
      database.write(
          entities -> {
            JPASieveScript.Builder script =
                JPASieveScript.builder()
                    .username(user.asString())
                    .scriptName(name.getValue())
                    .scriptContent(content);
            for (JPASieveScript old :
                entities
                    .createNamedQuery("findSieveScript", JPASieveScript.class)
                    .setParameter("username", user.asString())
                    .setParameter("scriptName", name.getValue())
                    .getResultList()) {
              script.isActive(old.isActive());
              entities.remove(old);
            }
            entities.persist(script.build());
            return script;
          });
    } catch (MailboxException e) {
      throw new StorageException(e);
    }
  }

  @Override
  public synchronized void setActive(Username user, ScriptName name)
      throws ScriptNotFoundException, StorageException {
    super.setActive(user, name);
  }

  @Override
  public synchronized void renameScript(Username user, ScriptName from, ScriptName to)
      throws ScriptNotFoundException, DuplicateException, StorageException {
    super.renameScript(user, from, to);
  }

  @Override
  public synchronized void deleteScript(Username user, ScriptName name)
      throws ScriptNotFoundException, IsActiveException, StorageException {
    super.deleteScript(user, name);
  }

  /** A delivery must not look between the two rows of a change, and find no script. */
  @Override
  public synchronized InputStream getActive(Username user)
      throws ScriptNotFoundException, StorageException {
    return super.getActive(user);
  }

  @Override
  public synchronized InputStream getScript(Username user, ScriptName name)
      throws ScriptNotFoundException, StorageException {
    return super.getScript(user, name);
  }

  @Override
  public synchronized ZonedDateTime getActivationDateForActiveScript(Username user)
      throws ScriptNotFoundException, StorageException {
    return super.getActivationDateForActiveScript(user);
  }
}
