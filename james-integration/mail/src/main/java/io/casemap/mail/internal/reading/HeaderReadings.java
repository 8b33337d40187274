package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The texts of a header field. */
public final class HeaderReadings {
  private static final Pattern ADDRESS_FIELD =
      Pattern.compile("(?i)(resent-)?(from|to|cc|bcc|sender|reply-to)");
  private static final Pattern FOLD = Pattern.compile("\r?\n[ \t]+");

  private HeaderReadings() {}

  /** Every text in which a search of the fields with this name looks. */
  public static List<Text> of(MailMessage message, String name) throws IOException {
    List<Text> readings = new ArrayList<>(1);
    for (String value : message.header().values(name)) {
      readings.addAll(of(message, name, value));
    }
    return readings;
  }

  /**
   * A value as written, and as a mail client shows it where that differs: with each fold as one
   * space, and each address as "name <local@domain>" without quotes and comments.
   */
  public static List<Text> of(MailMessage message, String name, String value) throws IOException {
    Text written = message.decode(value);
    List<Text> readings = new ArrayList<>(List.of(written));
    if (value.contains("\n\t") || value.contains("\n  ")) {
      readings.add(message.decode(FOLD.matcher(value).replaceAll(" ")));
    }
    if (mayHideAddresses(value) && ADDRESS_FIELD.matcher(name).matches()) {
      for (Address address : message.parseAddresses(value)) {
        String shown = address.name().octetString() + " <" + address.spec().octetString() + ">";
        Text text =
            Text.convert(
                shown.trim().getBytes(ISO_8859_1),
                written.converted() ? List.of(UTF_8) : List.of());
        if (!address.group()) {
          readings.add(text);
        }
      }
    }
    return readings;
  }

  private static boolean mayHideAddresses(String value) {
    return value.contains("\"")
        || value.contains("(")
        || value.contains(" @")
        || value.contains("@ ");
  }
}
