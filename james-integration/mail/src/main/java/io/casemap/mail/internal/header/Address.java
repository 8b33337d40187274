package io.casemap.mail.internal.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.mail.internal.text.Text;

/**
 * An entry of an address list, as IMAP's envelope has it: the start of a group is an entry too, and
 * its local part is the group's name. Whatever is missing is empty.
 */
public record Address(Text name, Text localPart, Text domain, boolean group, AddressSyntax syntax) {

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
