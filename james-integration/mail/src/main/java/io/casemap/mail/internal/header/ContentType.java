package io.casemap.mail.internal.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.mail.internal.transfer.QuotedPrintableDecoder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.james.mime4j.stream.NameValuePair;
import org.apache.james.mime4j.stream.RawBody;
import org.apache.james.mime4j.stream.RawField;
import org.apache.james.mime4j.stream.RawFieldParser;

/**
 * What a Content-Type header says.
 *
 * @param mediaType in lower case, such as "text/plain"
 * @param charset the label, or ""
 * @param boundary the boundary, or ""
 */
public record ContentType(String mediaType, String charset, String boundary) {
  public static final String PLAIN_TEXT = "text/plain";

  private static final int LONGEST_VALUE = 16 * 1024;
  private static final Pattern MEDIA_TYPE = Pattern.compile("[\\w.+-]+/[\\w.+-]+");
  private static final Pattern QUOTED_OR_MISSING_SEMICOLON =
      Pattern.compile("(\"[^\"]*+\")|(?<=[^;=\\s])\\s++(?=[\\w*-]++=)");

  public static ContentType of(Header header, String defaultType) {
    String value = header.first("Content-Type");
    if (value.isEmpty()) {
      return new ContentType(defaultType, "", "");
    }
    // mime4j throws at a bare CR.
    value = value.substring(0, Math.min(value.length(), LONGEST_VALUE)).replace('\r', ' ');
    value =
        hasBlankWithoutSemicolon(value)
            ? QUOTED_OR_MISSING_SEMICOLON
                .matcher(value)
                .replaceAll(match -> match.group(1) != null ? "$1" : ";")
            : value;
    RawBody body = RawFieldParser.DEFAULT.parseRawBody(new RawField("Content-Type", value));
    Matcher type = MEDIA_TYPE.matcher(body.getValue().replace(" ", ""));
    Map<String, String> parameters = new HashMap<>();
    for (NameValuePair parameter : body.getParams()) {
      if (parameter.getValue() != null) {
        parameters.putIfAbsent(parameter.getName().toLowerCase(Locale.ROOT), parameter.getValue());
      }
    }
    return new ContentType(
        // RFC 2045 section 5.2: a header that makes no sense means plain text.
        type.lookingAt() ? type.group().toLowerCase(Locale.ROOT) : PLAIN_TEXT,
        label(parameter(parameters, "charset")),
        parameter(parameters, "boundary"));
  }

  /** Spares nearly every header the regular expression. */
  private static boolean hasBlankWithoutSemicolon(String value) {
    for (int i = 1; i < value.length(); i++) {
      if (value.charAt(i) <= ' ' && value.charAt(i - 1) != ';') {
        return true;
      }
    }
    return false;
  }

  /** Mends "utf-8 format=flowed" in one pair of quotes, and a twice-encoded "=3Dutf-8". */
  private static String label(String value) {
    return value.indexOf('=') < 0 && !value.startsWith("3D")
        ? value
        : value.replaceFirst("^3D", "").replaceFirst("\\s\\S*=.*", "");
  }

  /** A parameter as written plainly, or in the numbered or extended forms of RFC 2231. */
  private static String parameter(Map<String, String> parameters, String name) {
    String plain = parameters.get(name);
    if (plain != null) {
      return plain;
    }
    String extended = parameters.get(name + "*");
    if (extended != null) {
      return unescape(extended, true);
    }
    StringBuilder joined = new StringBuilder();
    for (int i = 0; ; i++) {
      String piece = parameters.get(name + "*" + i);
      String escaped = parameters.get(name + "*" + i + "*");
      if (piece == null && escaped == null) {
        return joined.toString();
      }
      joined.append(escaped != null ? unescape(escaped, i == 0) : piece);
    }
  }

  /** The first piece of an extended value starts with a charset and a language. */
  private static String unescape(String piece, boolean first) {
    String text = first ? piece.substring(piece.lastIndexOf('\'') + 1) : piece;
    byte[] quoted = text.replace("=", "=3D").replace('%', '=').getBytes(ISO_8859_1);
    return new String(new QuotedPrintableDecoder().decodeAll(quoted), ISO_8859_1);
  }

  public boolean isMultipart() {
    return mediaType.startsWith("multipart/");
  }

  public boolean isAttachedMessage() {
    return mediaType.equals("message/rfc822") || mediaType.equals("message/global");
  }

  /** Delivery reports and other message/* types are text too. */
  public boolean isText() {
    return mediaType.startsWith("text/")
        || (mediaType.startsWith("message/") && !isAttachedMessage());
  }

  public ContentType asPlainText() {
    return new ContentType(PLAIN_TEXT, charset, "");
  }
}
