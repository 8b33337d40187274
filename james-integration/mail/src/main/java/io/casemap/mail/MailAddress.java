package io.casemap.mail;

/**
 * One entry of an address field, decoded.
 *
 * <pre>{@code
 * MailAddress sender = mail.from().get(0);
 * System.out.println(sender.name() + " " + sender.address());  // Zoë zoe@example.org
 * }</pre>
 *
 * @param name the display name, or ""
 * @param address such as "zoe@example.org"; in malformed mail, whatever stands in its place
 */
public record MailAddress(String name, String address) {
  /** Returns the name and the address in angle brackets, or the address alone. */
  @Override
  public String toString() {
    return name.isEmpty() ? address : name + " <" + address + ">";
  }
}
