package io.casemap.james;

import com.google.inject.Inject;
import io.casemap.james.internal.jmap.JmapSearch;
import io.casemap.james.internal.sieve.ScriptRunner;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;

/**
 * Runs each recipient's Sieve script, with collations. It takes the place of James's Sieve mailet
 * in mailetcontainer.xml:
 *
 * <pre>{@code
 * <mailet match="All" class="io.casemap.james.CasemapSieveMailet"/>
 * }</pre>
 */
public final class CasemapSieveMailet extends GenericMailet {
  private final ScriptRunner runner;

  /** Injecting JmapSearch installs our JMAP methods, even on a server that has no IMAP. */
  @Inject
  @SuppressWarnings("UnusedVariable")
  CasemapSieveMailet(ScriptRunner runner, JmapSearch jmap) {
    this.runner = runner;
  }

  @Override
  public void service(Mail mail) {
    runner.run(mail, this, getMailetContext());
  }

  @Override
  public String getMailetInfo() {
    return "casemap Sieve mailet";
  }
}
