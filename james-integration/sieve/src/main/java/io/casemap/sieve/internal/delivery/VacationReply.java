package io.casemap.sieve.internal.delivery;

import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.header.Header;
import io.casemap.sieve.internal.run.Action;
import io.casemap.sieve.internal.run.RecordKey;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Whether a message gets a vacation reply, and the reply (RFC 5230). */
record VacationReply(Action.Vacation arguments, Incoming incoming, Host host) {
  private static final Duration LONGEST_PERIOD = Duration.ofDays(365);

  /** Each costs the host a look-up. */
  private static final int MOST_ALIASES_TRIED = 100;

  private static final List<String> RECIPIENT_FIELDS =
      List.of("To", "Cc", "Bcc", "Resent-To", "Resent-Cc", "Resent-Bcc");
  private static final Pattern PROGRAM =
      Pattern.compile(
          "(?i)(mailer-daemon|listserv|majordomo|no-?reply|do-?not-?reply|owner-.*|.*-request)@.*");
  private static final Pattern BY_A_PERSON =
      Pattern.compile("(?is)(\\([^)]*+\\)\\s*+)?no([\\s;(].*)?");
  private static final Pattern BULK = Pattern.compile("(?i)bulk|list|junk");

  /** An item of the list in Exchange's X-Auto-Response-Suppress. */
  private static final Pattern SUPPRESSED = Pattern.compile("(?i)(?<![^\\s,])(all|oof)(?![^\\s,])");

  /** Returns whether a reply was due. */
  boolean sendIfDue() throws Exception {
    if (isAutomatic() || ownAmong(List.of(incoming.sender())).isPresent()) {
      return false;
    }
    Optional<String> writtenTo = ownAmong(addressees());
    if (writtenTo.isEmpty()) {
      return false;
    }
    byte[] reply = compose(writtenTo.get());
    Duration period = Collections.min(List.of(arguments.period(), LONGEST_PERIOD));
    // With no period, every message is answered (RFC 6131 section 2).
    if (period.isZero()) {
      host.reply(incoming.sender(), reply);
      return true;
    }
    return host.replyOnce(incoming.sender(), reply, key(), period);
  }

  /** Section 4.6. A header that was cut short may have lost the field that would tell. */
  private boolean isAutomatic() throws IOException {
    Header header = incoming.message().header();
    return incoming.sender().isEmpty()
        || PROGRAM.matcher(incoming.sender()).matches()
        || header.truncated()
        || header.fields().stream().anyMatch(field -> field.name().matches("(?i)List-.*"))
        || !header.values("Auto-Submitted").stream().allMatch(BY_A_PERSON.asMatchPredicate())
        || header.values("X-Auto-Response-Suppress").stream().anyMatch(SUPPRESSED.asPredicate())
        || header.values("Precedence").stream().anyMatch(BULK.asMatchPredicate());
  }

  private List<String> addressees() throws IOException {
    List<String> addresses = new ArrayList<>();
    for (String field : RECIPIENT_FIELDS) {
      for (Address address : incoming.message().addresses(field)) {
        addresses.add(address.spec().toString());
      }
    }
    return addresses;
  }

  /** One of these that belongs to the recipient (section 4.5), at best the envelope's. */
  private Optional<String> ownAmong(List<String> addresses) throws Exception {
    List<String> own = new ArrayList<>(List.of(incoming.recipient()));
    for (String written : arguments.addresses()) {
      own.add(WrittenAddress.parse(written).map(WrittenAddress::address).orElse(written));
    }
    for (String address : own) {
      if (addresses.stream().anyMatch(address::equalsIgnoreCase)) {
        return Optional.of(address);
      }
    }
    for (String address : addresses.stream().limit(MOST_ALIASES_TRIED).toList()) {
      if (WrittenAddress.parse(address).isPresent() && host.isAlias(address)) {
        return Optional.of(address);
      }
    }
    return Optional.empty();
  }

  /** Names this response of this user to this sender (section 4.2). */
  private String key() {
    List<Optional<String>> parts = new ArrayList<>();
    parts.add(Optional.of(incoming.recipient().toLowerCase(Locale.ROOT)));
    parts.add(Optional.of(incoming.sender().toLowerCase(Locale.ROOT)));
    Optional<String> reason = Optional.of(arguments.reason());
    parts.addAll(
        arguments.handle().isPresent()
            ? List.of(arguments.handle())
            : List.of(
                arguments.subject(),
                arguments.from(),
                reason.filter(any -> arguments.mime()),
                reason.filter(any -> !arguments.mime())));
    return RecordKey.of(parts);
  }

  /** Section 5. A :from that is no address is ignored, as section 4.3 suggests. */
  private byte[] compose(String writtenTo) throws IOException {
    WrittenAddress from =
        arguments
            .from()
            .flatMap(WrittenAddress::parse)
            .or(() -> WrittenAddress.parse(writtenTo))
            .orElse(new WrittenAddress("", incoming.recipient()));
    String original = incoming.message().value("Subject").toString();
    String subject =
        arguments.subject().orElse(original.isBlank() ? "Automated reply" : "Auto: " + original);
    return new Draft(incoming, from, incoming.sender(), subject)
        .with(
            arguments.mime()
                ? MimeEntity.of(arguments.reason()).inReply()
                : Draft.textEntity(arguments.reason()));
  }
}
