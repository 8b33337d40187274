package io.casemap.james.internal.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.host.LaterMailets;
import io.casemap.james.internal.host.MailOctets;
import io.casemap.james.internal.host.RawHeaders;
import io.casemap.sieve.internal.delivery.FolderNames;
import io.casemap.sieve.internal.delivery.Host;
import io.casemap.sieve.internal.run.Action;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.james.core.MailAddress;
import org.apache.james.core.Username;
import org.apache.james.rrt.api.CanSendFrom;
import org.apache.james.server.core.MailImpl;
import org.apache.james.transport.mailets.jsieve.delivery.SieveExecutor;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.apache.mailet.Mailet;
import org.apache.mailet.MailetContext;
import org.apache.mailet.StorageDirective;

/**
 * Carries out one recipient's actions in James. Methods declare Exception because James's own
 * exception type differs between versions.
 */
record JamesHost(Dependencies james, MailetCall call, MailAddress recipient, Username user)
    implements Host {
  /** What all deliveries share. */
  record Dependencies(
      Plugin plugin,
      Folders folders,
      LaterMailets later,
      DeliveryRecords records,
      CanSendFrom aliases) {
    @Inject
    Dependencies {}
  }

  /**
   * What James has called the mailet with, for all of the mail's recipients.
   *
   * @param directed for each user whose folder the mail itself now names, the address that did it
   */
  record MailetCall(
      Mail mail, Mailet mailet, MailetContext context, Map<Username, MailAddress> directed) {}

  @Override
  public FolderNames folderNames() {
    return james.folders().names(user);
  }

  @Override
  public Object openFolder(String folder) throws IOException {
    return james.folders().open(user, folder);
  }

  /**
   * A storage directive on the original mail holds one folder and one set of flags for each user,
   * and does not report failure. So it is used only for an unedited copy without flags that needs
   * no fallback, or when LocalDelivery is not among the later mailets. Any other copy is delivered
   * at once, through the later mailets.
   */
  @Override
  public void store(Action.Store store, boolean confirmed) throws Exception {
    Mail mail = call.mail();
    String folder = store.folder();
    List<String> flags = store.flags();
    if (!call.directed().containsKey(user)
        && flags.isEmpty()
        && store.edits().isEmpty()
        && ((folder.equals(FolderNames.INBOX) && !confirmed)
            || !james.later().includeDelivery(mail, call.mailet()))) {
      addStorageDirective(mail, folder, flags);
      call.directed().put(user, recipient);
      return;
    }
    MailImpl copy = MailOctets.copyOfEnvelope(mail);
    try {
      MailOctets.setMessage(copy, store.edits().applyTo(MailOctets.open(mail)));
      copy.setRecipients(List.of(recipient));
      addStorageDirective(copy, folder, flags);
      james.later().process(copy, call.mailet(), flags);
    } finally {
      copy.dispose();
    }
  }

  /**
   * A directive's flags also reach a delivery that is not James's own, or is in another processor.
   */
  private void addStorageDirective(Mail target, String folder, List<String> flags) {
    Collection<String> keywords = flags.stream().filter(flag -> !flag.startsWith("\\")).toList();
    StorageDirective.builder()
        .targetFolder(folder)
        .seen(Optional.of(true).filter(set -> flags.contains("\\Seen")))
        .important(Optional.of(true).filter(set -> flags.contains("\\Flagged")))
        .keywords(Optional.of(keywords).filter(set -> !set.isEmpty()))
        .build()
        .encodeAsAttributes(user)
        .forEach(target::setAttribute);
  }

  @Override
  public void redirect(Action.Redirect copy, List<String> traceLines) throws Exception {
    byte[] trace =
        traceLines.stream().collect(Collectors.joining("\r\n", "", "\r\n")).getBytes(UTF_8);
    try (InputStream message =
        new SequenceInputStream(
            new ByteArrayInputStream(trace), copy.edits().applyTo(MailOctets.open(call.mail())))) {
      send(to(new MailAddress(copy.address())).sender(call.mail().getMaybeSender()), message);
    }
  }

  @Override
  public void reply(String address, byte[] message) throws Exception {
    send(to(new MailAddress(address)), new ByteArrayInputStream(message));
  }

  @Override
  public void notifyRecipient(byte[] message) throws Exception {
    send(
        to(recipient)
            .addAttribute(new Attribute(SieveExecutor.SIEVE_NOTIFICATION, AttributeValue.of(true))),
        new ByteArrayInputStream(message));
  }

  @Override
  public boolean isAlias(String address) {
    try {
      return james.aliases().userCanSendFrom(user, Username.of(address));
    } catch (IllegalArgumentException noUsername) {
      return false;
    }
  }

  @Override
  public boolean replyOnce(String address, byte[] message, String key, Duration period)
      throws Exception {
    return james.records().once(recipient, key, period, () -> reply(address, message));
  }

  private static MailImpl.Builder to(MailAddress address) {
    return MailImpl.builder().name(MailImpl.getId()).addRecipient(address);
  }

  private void send(MailImpl.Builder envelope, InputStream message) throws Exception {
    MailImpl outgoing = envelope.build();
    try {
      MailOctets.setMessage(outgoing, message);
      RawHeaders.remember(outgoing, james.plugin().settings().mailRules().headerOctets());
      call.context().sendMail(outgoing);
    } finally {
      outgoing.dispose();
    }
  }
}
