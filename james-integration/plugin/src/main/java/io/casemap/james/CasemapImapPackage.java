package io.casemap.james;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.imap.ImapCommands;
import io.casemap.james.internal.jmap.JmapSearch;
import java.util.Collection;
import org.apache.james.modules.protocols.ImapPackage;
import org.apache.james.utils.ClassName;

/**
 * James's IMAP commands, with a collating SEARCH and with SORT, THREAD and COMPARATOR. It takes the
 * place of the default package in imapserver.xml:
 *
 * <pre>{@code
 * <imapPackages>io.casemap.james.CasemapImapPackage</imapPackages>
 * }</pre>
 */
public final class CasemapImapPackage implements ImapPackage {
  /**
   * The parameters are injected for their side effects: Plugin stops start-up at a wrong setting or
   * an unsupported James, and JmapSearch installs our JMAP methods.
   */
  @Inject
  @SuppressWarnings("UnusedVariable")
  CasemapImapPackage(Plugin plugin, JmapSearch jmap) {}

  @Override
  public Collection<ClassName> processors() {
    return ImapCommands.processors();
  }

  @Override
  public Collection<ClassName> decoders() {
    return ImapCommands.decoders();
  }

  @Override
  public Collection<ClassName> encoders() {
    return ImapCommands.encoders();
  }
}
