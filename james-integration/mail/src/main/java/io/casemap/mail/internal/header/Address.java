package io.casemap.mail.internal.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.mail.internal.text.Text;
import java.util.Optional;

/**
 * An entry of an address list, as IMAP's envelope has it: the start of a group is an entry too, and
 * its local part is the group's name. Whatever is missing is empty.
 */
public record Address(Text name, Text localPart, Text domain, boolean group, AddressSyntax syntax) {

  /** An SMTP envelope's path, which has no brackets or comments. The null path is valid. */
  public static Address ofPath(String path) {
    int at = path.lastIndexOf('@');
    boolean valid = path.isEmpty() || (at > 0 && at < path.length() - 1);
    return new Address(
        Text.EMPTY,
        Text.of(at < 0 ? path : path.substring(0, at)),
        Text.of(at < 0 ? "" : path.substring(at + 1)),
        false,
        valid ? AddressSyntax.VALID : AddressSyntax.INVALID);
  }

  public boolean isValid() {
    return syntax != AddressSyntax.INVALID;
  }

  /** The address as an SMTP envelope has it, if it is fit for one. */
  public Optional<String> path() {
    return syntax == AddressSyntax.DELIVERABLE
        ? Optional.of(AddressSyntax.quoteIfNeeded(localPart.toString()) + "@" + domain)
        : Optional.empty();
  }

  /** local-part@domain, or the local part alone if there is no domain. */
  public Text spec() {
    return domain.octets().length == 0
        ? localPart
        : new Text(
            (localPart.octetString() + "@" + domain.octetString()).getBytes(ISO_8859_1),
            localPart.converted() && domain.converted());
  }

  /** The DISPLAY sort value of RFC 5957 section 3. */
  public Text display() {
    return name.octets().length > 0 ? name : spec();
  }
}
