package io.casemap.documents.internal.child;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.files.DocumentReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.apache.poi.hmef.Attachment;
import org.apache.poi.hmef.HMEFMessage;
import org.apache.poi.hmef.attribute.MAPIAttribute;
import org.apache.poi.hmef.attribute.TNEFAttribute;
import org.apache.poi.hmef.attribute.TNEFProperty;
import org.apache.poi.hsmf.datatypes.MAPIProperty;
import org.apache.poi.hsmf.datatypes.Types;
import org.apache.poi.util.CodePageUtil;
import org.apache.poi.util.LittleEndian;
import org.jspecify.annotations.Nullable;

/**
 * The bodies and files of a winmail.dat (MS-OXTNEF). Tika's parser reads only an RTF body, and no
 * file that is stored as a property.
 */
final class Winmail {
  /** An embedded message or OLE object starts with the identifier of its interface. */
  private static final int INTERFACE_ID = 16;

  static {
    // By default POI refuses the whole file for one property of over 1 MB.
    MAPIAttribute.setMaxRecordLength(DocumentReader.LARGEST_FILE);
    TNEFAttribute.setMaxRecordLength(DocumentReader.LARGEST_FILE);
  }

  private final HMEFMessage message;
  private final Charset codePage;

  Winmail(byte[] file) throws IOException {
    message = new HMEFMessage(new ByteArrayInputStream(file));
    codePage =
        octetsOf(message.getMessageAttribute(TNEFProperty.ID_OEMCODEPAGE))
            .flatMap(Winmail::charsetOf)
            .orElse(Charset.forName("windows-1252"));
  }

  void handOut(Members members) throws IOException {
    List<MAPIAttribute> properties = message.getMessageMAPIAttributes();
    find(properties, MAPIProperty.BODY)
        .map(this::textOf)
        .or(() -> textOf(message.getMessageAttribute(TNEFProperty.ID_BODY)))
        .ifPresent(members::text);
    Optional<MAPIAttribute> html = find(properties, MAPIProperty.BODY_HTML);
    if (html.isPresent()) {
      members.file("", () -> htmlFile(html.get()));
    }
    Optional<MAPIAttribute> rtf = find(properties, MAPIProperty.RTF_COMPRESSED);
    if (rtf.isPresent()) {
      members.file("", () -> contentOf(rtf.get()));
    }
    for (Attachment attachment : message.getAttachments()) {
      members.file(nameOf(attachment), () -> contentOf(attachment));
    }
  }

  /** The host knows a file by its start, so that is made to say HTML and, if it is known, UTF-8. */
  private InputStream htmlFile(MAPIAttribute html) {
    Optional<String> text =
        html.getType() == Types.BINARY.getId()
            ? find(message.getMessageMAPIAttributes(), MAPIProperty.INTERNET_CPID)
                .flatMap(number -> charsetOf(number.getData()))
                .map(charset -> decode(html.getData(), charset))
            : Optional.of(textOf(html));
    return text.isPresent()
        ? new ByteArrayInputStream(("\uFEFF<html>" + text.get()).getBytes(UTF_8))
        : new SequenceInputStream(
            new ByteArrayInputStream("<html>".getBytes(US_ASCII)), contentOf(html));
  }

  private String nameOf(Attachment attachment) {
    List<MAPIAttribute> properties = attachment.getMAPIAttributes();
    return find(properties, MAPIProperty.ATTACH_LONG_FILENAME)
        .or(() -> find(properties, MAPIProperty.DISPLAY_NAME))
        .map(this::textOf)
        .filter(name -> !name.isEmpty())
        .or(() -> textOf(attachment.getAttribute(TNEFProperty.ID_ATTACHTITLE)))
        .orElse("");
  }

  private static InputStream contentOf(Attachment attachment) {
    return find(attachment.getMAPIAttributes(), MAPIProperty.ATTACH_DATA)
        .map(Winmail::contentOf)
        .or(
            () ->
                octetsOf(attachment.getAttribute(TNEFProperty.ID_ATTACHDATA))
                    .map(ByteArrayInputStream::new))
        .orElseGet(InputStream::nullInputStream);
  }

  private static InputStream contentOf(MAPIAttribute property) {
    byte[] octets = property.getData();
    int start = property.getType() == Types.DIRECTORY.getId() ? INTERFACE_ID : 0;
    return new ByteArrayInputStream(octets, start, octets.length - start);
  }

  /** POI would read each 8-bit string as windows-1252. */
  private String textOf(MAPIAttribute property) {
    boolean wide = property.getType() == Types.UNICODE_STRING.getId();
    return decode(property.getData(), wide ? UTF_16LE : codePage);
  }

  private Optional<String> textOf(@Nullable TNEFAttribute attribute) {
    return octetsOf(attribute).map(octets -> decode(octets, codePage));
  }

  private static String decode(byte[] octets, Charset charset) {
    return new String(octets, charset).replace("\0", "");
  }

  private static Optional<byte[]> octetsOf(@Nullable TNEFAttribute attribute) {
    return Optional.ofNullable(attribute).map(TNEFAttribute::getData);
  }

  private static Optional<MAPIAttribute> find(List<MAPIAttribute> properties, MAPIProperty wanted) {
    return properties.stream()
        .filter(each -> each.getProperty().id == wanted.id && each.getData().length > 0)
        .findFirst();
  }

  private static Optional<Charset> charsetOf(byte[] codePage) {
    try {
      int number = LittleEndian.getInt(codePage);
      // For 932 POI names plain Shift_JIS, which lacks Microsoft's characters.
      String windows = "windows-" + number;
      return Optional.of(
          Charset.forName(
              Charset.isSupported(windows) ? windows : CodePageUtil.codepageToEncoding(number)));
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException unknown) {
      return Optional.empty();
    }
  }
}
