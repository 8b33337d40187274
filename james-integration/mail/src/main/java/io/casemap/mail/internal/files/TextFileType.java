package io.casemap.mail.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.header.Parameters;
import io.casemap.mail.internal.text.MailLabels;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The type and charset under which a file that is text is read. */
public final class TextFileType {
  public static final String JSON = "application/json";
  public static final String XML = "application/xml";

  private static final String UTF_8_MARK = "\u00EF\u00BB\u00BF";
  private static final Pattern XML_ENCODING =
      Pattern.compile("<\\?xml[^>]{0,100}encoding=[\"']([\\w.:-]{1,40})");
  private static final Pattern HTML = Pattern.compile("(?i)<(!doctype html|html|head|body)[\\s>]");
  private static final Pattern CARD = Pattern.compile("(?i)BEGIN:V(CARD|CALENDAR)");
  private static final Pattern JSON_START = Pattern.compile("\\{\\s*+\"|\\[\\s*+[\"{\\[]");

  private TextFileType() {}

  public static ContentType of(byte[] start, ContentType declared, String fileName) {
    String octets = new String(start, 0, Math.min(start.length, FileKind.SAMPLE), ISO_8859_1);
    String label = octets.startsWith(UTF_8_MARK) ? "utf-8" : FileKind.wideCharset(start);
    // Without its mark and its zeros, the start of UTF-16 reads like that of any other text.
    String text = octets.replace("\0", "").replaceFirst("^[\\s\\xEF\\xBB\\xBF\\xFE\\xFF]+", "");
    Matcher encoding = XML_ENCODING.matcher(text);
    if (label.isEmpty()
        && MailLabels.isMissing(declared.charset())
        && encoding.lookingAt()
        && !encoding.group(1).matches("(?i)utf.*")) {
      label = encoding.group(1);
    }
    return new ContentType(
        mediaType(text, declared, fileName.toLowerCase(Locale.ROOT)),
        label.isEmpty() ? declared.parameters() : new Parameters("; charset=" + label));
  }

  private static String mediaType(String text, ContentType declared, String name) {
    if (declared.isHtml()
        || (!declared.isText()
            && (HTML.matcher(text).lookingAt() || name.matches("(?s).*\\.x?html?")))) {
      return "text/html";
    }
    if (CARD.matcher(text).lookingAt()) {
      return "text/directory";
    }
    if (text.startsWith("<")) {
      return XML;
    }
    if (JSON_START.matcher(text).lookingAt()) {
      return JSON;
    }
    return declared.isText() ? declared.mediaType() : ContentType.PLAIN_TEXT;
  }
}
