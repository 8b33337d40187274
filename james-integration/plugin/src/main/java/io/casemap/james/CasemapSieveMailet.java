package io.casemap.james;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.sieve.ScriptRunner;
import java.util.List;
import org.apache.james.core.MailAddress;
import org.apache.james.sieverepository.api.SieveRepository;
import org.apache.james.user.api.UsersRepository;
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

  @Inject
  CasemapSieveMailet(Plugin plugin, SieveRepository scripts, UsersRepository users) {
    runner = new ScriptRunner(plugin.settings(), scripts, users);
  }

  @Override
  public void service(Mail mail) {
    for (MailAddress recipient : List.copyOf(mail.getRecipients())) {
      runner.run(mail, recipient, getMailetContext());
    }
  }

  @Override
  public String getMailetInfo() {
    return "casemap Sieve mailet";
  }
}
