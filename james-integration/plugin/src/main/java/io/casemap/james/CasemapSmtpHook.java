package io.casemap.james;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.sieve.RawHeaders;
import org.apache.james.protocols.smtp.SMTPSession;
import org.apache.james.protocols.smtp.hook.HookResult;
import org.apache.james.smtpserver.JamesMessageHook;
import org.apache.mailet.Mail;

/**
 * Lets Sieve see raw 8-bit headers, which James turns into question marks when it queues a mail. It
 * changes no mail and refuses none. It goes before the core handlers in smtpserver.xml:
 *
 * <pre>{@code
 * <handler class="io.casemap.james.CasemapSmtpHook"/>
 * }</pre>
 */
public final class CasemapSmtpHook implements JamesMessageHook {
  private final int headerOctets;

  @Inject
  CasemapSmtpHook(Plugin plugin) {
    headerOctets = plugin.settings().mailRules().headerOctets();
  }

  @Override
  public HookResult onMessage(SMTPSession session, Mail mail) {
    RawHeaders.remember(mail, headerOctets);
    return HookResult.DECLINED;
  }
}
