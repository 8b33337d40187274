package io.casemap.mail.internal.header;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a Content-Type header says.
 *
 * @param mediaType in lower case, such as "text/plain"
 */
public record ContentType(String mediaType, Parameters parameters) {
  public static final String PLAIN_TEXT = "text/plain";
  private static final Pattern MEDIA_TYPE = Pattern.compile("[\\w.+-]+/[\\w.+-]+");
  private static final Set<String> HTML = Set.of("text/html", "text/x-amp-html", "text/watch-html");
  private static final Set<String> COMMONEST =
      Set.of(PLAIN_TEXT, "text/html", "multipart/alternative", "multipart/mixed");
  private static final Parameters NONE = new Parameters("");

  public static ContentType of(Header header, String defaultType) {
    String value = header.first("Content-Type");
    if (value.isEmpty()) {
      return new ContentType(defaultType, NONE);
    }
    Parameters parameters = new Parameters(value);
    if (COMMONEST.contains(parameters.head())) {
      return new ContentType(parameters.head(), parameters);
    }
    Matcher type = MEDIA_TYPE.matcher(parameters.head().replace(" ", ""));
    // RFC 2045 section 5.2: a header that makes no sense means plain text.
    return new ContentType(
        type.lookingAt() ? type.group().toLowerCase(Locale.ROOT) : PLAIN_TEXT, parameters);
  }

  /** The label, or "". Mends "utf-8 format=flowed" in one pair of quotes, and "=3Dutf-8". */
  public String charset() {
    String value = parameters.first("charset");
    return value.indexOf('=') < 0 && !value.startsWith("3D")
        ? value
        : value.replaceFirst("^3D", "").replaceFirst("\\s\\S*=.*", "");
  }

  /** The boundary, or "". */
  public String boundary() {
    return parameters.first("boundary");
  }

  /** Tells whether a parameter has this value, in any case. */
  public boolean has(String parameter, String value) {
    return parameters.first(parameter).equalsIgnoreCase(value);
  }

  public boolean isHtml() {
    return HTML.contains(mediaType);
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
    return new ContentType(PLAIN_TEXT, parameters);
  }
}
