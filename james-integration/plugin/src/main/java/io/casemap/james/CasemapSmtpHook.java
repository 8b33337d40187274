package io.casemap.james;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.host.MailOctets;
import io.casemap.james.internal.host.MimeNesting;
import io.casemap.james.internal.host.RawHeaders;
import java.io.IOException;
import org.apache.james.protocols.smtp.SMTPSession;
import org.apache.james.protocols.smtp.hook.HookResult;
import org.apache.james.protocols.smtp.hook.HookReturnCode;
import org.apache.james.smtpserver.JamesMessageHook;
import org.apache.mailet.Mail;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps raw 8-bit headers for {@link CasemapSieveMailet}, since James turns them into question
 * marks when it queues a mail. It also refuses a mail whose parts are nested so deep that storing
 * it could stop James's delivery. It goes before the core handlers in smtpserver.xml:
 *
 * <pre>{@code
 * <handler class="io.casemap.james.CasemapSmtpHook"/>
 * }</pre>
 */
public final class CasemapSmtpHook implements JamesMessageHook {
  private static final Logger LOGGER = LoggerFactory.getLogger(CasemapSmtpHook.class);

  private final int headerOctets;

  @Inject
  CasemapSmtpHook(Plugin plugin) {
    headerOctets = plugin.settings().mailRules().headerOctets();
  }

  @Override
  public HookResult onMessage(SMTPSession session, Mail mail) {
    if (isNestedTooDeep(mail)) {
      return HookResult.builder()
          .hookReturnCode(HookReturnCode.deny())
          .smtpReturnCode("554")
          .smtpDescription(
              "5.6.0 The message's MIME parts are nested deeper than the limit of "
                  + MimeNesting.LIMIT
                  + " levels")
          .build();
    }
    RawHeaders.remember(mail, headerOctets);
    return HookResult.DECLINED;
  }

  private static boolean isNestedTooDeep(Mail mail) {
    try {
      return MimeNesting.exceedsLimit(MailOctets.open(mail));
    } catch (IOException e) {
      LOGGER.warn("Cannot read {}", mail.getName(), e);
      return false;
    }
  }
}
