package io.casemap.james.internal.sieve;

import io.casemap.Collation;
import io.casemap.james.internal.host.MailOctets;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.search.BodyParts;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.sieve.RawMessage;
import io.casemap.sieve.SieveAccount;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.apache.james.core.MailAddress;
import org.apache.james.transport.mailets.jsieve.ResourceLocator;
import org.apache.james.transport.mailets.jsieve.SieveMailAdapter;
import org.apache.jsieve.mail.SieveMailException;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;

/**
 * James's adapter, with the message's octets and the user's account added. It only collects the
 * actions.
 */
final class DeliveryAdapter extends SieveMailAdapter implements RawMessage, SieveAccount {
  private final SieveAccount account;
  private final MailRules rules;

  DeliveryAdapter(
      Mail mail,
      MailAddress recipient,
      MailetContext context,
      ResourceLocator.UserSieveInformation script,
      SieveAccount account,
      MailRules rules) {
    super(
        mail,
        context,
        /* dispatcher= */ null,
        /* poster= */ null,
        script.getScriptActivationDate(),
        script.getScriptInterpretationDate(),
        recipient);
    this.account = account;
    this.rules = rules;
  }

  @Override
  public boolean hasFolder(String name) throws IOException {
    return account.hasFolder(name);
  }

  @Override
  public Optional<byte[]> personalScript(String name) throws IOException {
    return account.personalScript(name);
  }

  @Override
  public Optional<byte[]> globalScript(String name) throws IOException {
    return account.globalScript(name);
  }

  @Override
  public void executeActions() {}

  /** James's answer is the mail's first recipient, whoever's script asks. */
  @Override
  public String getEnvelopeTo() {
    return getRecipient().asString();
  }

  @Override
  public InputStream openMessage() throws IOException {
    return MailOctets.open(getMail());
  }

  @Override
  public boolean isInBodyText(List<String> phrases) throws SieveMailException {
    return isInBodyContent(List.of("text/plain"), phrases);
  }

  /**
   * James's answer, which is case-sensitive and only works for one phrase and for full media types;
   * or else the same question asked of the text as we decode it.
   */
  @Override
  public boolean isInBodyContent(List<String> types, List<String> phrases)
      throws SieveMailException {
    try {
      if (super.isInBodyContent(types, phrases)) {
        return true;
      }
    } catch (SieveMailException unreadableForJames) {
      return isInDecodedContent(types, phrases);
    }
    return isInDecodedContent(types, phrases);
  }

  private boolean isInDecodedContent(List<String> types, List<String> phrases)
      throws SieveMailException {
    List<String> textTypes = types.stream().filter(type -> type.matches("text/[^A-Z]+")).toList();
    try {
      return phrases.size() == 1
          && BodyParts.content(
              new MailMessage(this::openMessage, rules),
              textTypes,
              BodyParts.containingAny(Collation.OCTET, phrases));
    } catch (IOException e) {
      throw new SieveMailException(e);
    }
  }
}
