package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.header.Parameters;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The texts of a header field. */
public final class HeaderReadings {
  private static final Pattern ADDRESS_FIELD =
      Pattern.compile("(?i)(resent-)?(from|to|cc|bcc|sender|reply-to)");
  private static final Pattern FOLD = Pattern.compile("\r?\n[ \t]+");

  private static final List<String> FILE_NAMES = List.of("filename", "name");

  private HeaderReadings() {}

  /** Every text in which a search of the fields with this name looks. */
  public static List<Text> of(MailMessage message, String name) throws IOException {
    return message.readings(name, value -> of(message, name, value));
  }

  /** The texts of one value, and those that charset.repair adds. */
  public static List<Text> of(MailMessage message, String name, String value) throws IOException {
    return withRepairs(message, value, read -> writtenAndShown(read, name, value));
  }

  /** The texts of a header line that is not of the form "name: value". */
  static List<Text> strayLine(MailMessage message, String line) throws IOException {
    return withRepairs(message, line, read -> List.of(read.decode(line)));
  }

  private interface Reader {
    List<Text> read(MailMessage message) throws IOException;
  }

  private static List<Text> withRepairs(MailMessage message, String value, Reader reader)
      throws IOException {
    List<Text> standard = reader.read(message);
    if (!message.rules().repairsCharsets() || !mayNameOrNeedACharset(value)) {
      return standard;
    }
    Set<Text> all = new LinkedHashSet<>(standard);
    all.addAll(reader.read(message.repaired()));
    return List.copyOf(all);
  }

  /** Looks for 8-bit text, an escape, an encoded word, or the label of an RFC 2231 value. */
  private static boolean mayNameOrNeedACharset(String value) {
    return value.chars().anyMatch(c -> c >= 0x80 || c == 0x1B || c == '?' || c == '*');
  }

  /**
   * A value as written, and as a mail client shows it where that differs: with each fold as one
   * space, and each address as "name <local@domain>" without quotes and comments, and also with its
   * domain in Punycode or Unicode.
   */
  private static List<Text> writtenAndShown(MailMessage message, String name, String value)
      throws IOException {
    Text written = message.decode(value);
    List<Text> readings = new ArrayList<>(List.of(written));
    if (value.contains("\n\t") || value.contains("\n  ")) {
      readings.add(message.decode(FOLD.matcher(value).replaceAll(" ")));
    }
    if (value.contains(" \r\n") || value.contains(" \n")) {
      readings.add(message.decode(Header.squeezeSpaces(value)));
    }
    boolean hidden = mayHideAddresses(value);
    if ((hidden || mayHaveInternationalDomain(value)) && ADDRESS_FIELD.matcher(name).matches()) {
      for (Address address : message.parseAddresses(value)) {
        if (hidden && !address.group()) {
          readings.add(shown(address, written));
        }
        for (String domain :
            address.domain().converted()
                ? InternationalDomains.otherForms(address.domain().toString())
                : List.<String>of()) {
          readings.add(
              shown(
                  new Address(
                      address.name(),
                      address.localPart(),
                      Text.of(domain),
                      false,
                      address.syntax()),
                  written));
        }
      }
    }
    return readings;
  }

  private static Text shown(Address address, Text written) {
    String shown = address.name().octetString() + " <" + address.spec().octetString() + ">";
    return Text.convert(shown.trim().getBytes(ISO_8859_1), written.charsets());
  }

  /** Looks for 8-bit text, an encoded word or the dashes of "xn--" after an "@". */
  private static boolean mayHaveInternationalDomain(String value) {
    boolean inDomain = false;
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      inDomain = c == '@' || (inDomain && c != '>' && c != ',');
      if (inDomain && (c >= 0x80 || c == '=' || value.startsWith("--", i))) {
        return true;
      }
    }
    return false;
  }

  /** The names that a part's header gives it, by RFC 2231 or in encoded words. */
  static List<Text> fileNames(MailMessage message, Header header) throws IOException {
    List<Text> names = new ArrayList<>();
    for (String field : List.of("Content-Disposition", "Content-Type")) {
      String value = header.first(field);
      if (value.toLowerCase(Locale.ROOT).contains("name")) {
        names.addAll(
            withRepairs(
                message,
                value,
                read -> decoded(read, Parameters.withoutComments(value), FILE_NAMES)));
      }
    }
    return names;
  }

  /**
   * The texts of one parameter of an unfolded value. File names are read as a search reads them.
   */
  public static List<Text> parameter(MailMessage message, String value, String name)
      throws IOException {
    Parameters parameters =
        FILE_NAMES.contains(name) ? Parameters.withoutComments(value) : new Parameters(value);
    return withRepairs(message, value, read -> decoded(read, parameters, List.of(name)));
  }

  /** A type or a disposition, without comments and white space. */
  public static String withoutParameters(String value) {
    return new Parameters(Header.unfold(value)).head().replaceAll("\\s", "");
  }

  private static List<Text> decoded(MailMessage message, Parameters parameters, List<String> names)
      throws IOException {
    List<Text> texts = new ArrayList<>();
    for (String name : names) {
      for (Parameters.Value value : parameters.values(name)) {
        texts.add(
            value.charset().isEmpty()
                ? message.decode(value.octets())
                : message.decode(value.octets(), value.charset()));
      }
    }
    return texts;
  }

  private static boolean mayHideAddresses(String value) {
    return value.contains("\"")
        || value.contains("(")
        || value.contains(" @")
        || value.contains("@ ");
  }
}
