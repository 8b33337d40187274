package io.casemap.mail.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Pattern;

/** What a file is, by its first octets. Its type and its name are too often wrong. */
public enum FileKind {
  PDF,
  /** Also the files of Office since 2007, and OpenDocument. */
  ZIP,
  GZIP,
  TAR,
  /** Excel 2 to 4, whose files have no container. */
  OLD_EXCEL,
  /** The container of older Office files and of Outlook's .msg. */
  COMPOUND_FILE,
  RTF,
  /** Outlook's winmail.dat. */
  TNEF,
  /** CMS signed data (RFC 5652 section 5), which holds the message of opaque S/MIME. */
  SIGNED_DATA,
  MESSAGE,
  TEXT,
  /** Nothing that a person reads as text. */
  OTHER;

  /** How many octets at the start of a file decide its kind. */
  public static final int SAMPLE = 4096;

  private static final String SIGNED_DATA_TYPE = "\6\t*\u0086H\u0086\u00F7\r\1\7\2";

  /** The record that starts such a file: its number, with the version, and its length. */
  private static final Pattern OLD_EXCEL_START = Pattern.compile("\t(\0\4|[\2\4]\6)\0");

  private static final int TAR_MARK_AT = 257;

  /** PDF readers skip up to 1,024 octets before the first line. */
  private static final Pattern LATE_PDF = Pattern.compile("(?s).{1,1024}?%PDF-\\d.* 0 obj");

  /** Keys, signatures, encrypted data and printer code are made of text, but nobody reads them. */
  private static final Pattern UNREADABLE = Pattern.compile("-----BEGIN (?!PGP SIGNED)|%!PS");

  private static final Pattern BEFORE_HEADER =
      Pattern.compile("^(\u00EF\u00BB\u00BF)?(From [^\n]*\n)?");
  private static final Pattern HEADER_LINE = Pattern.compile("[!-9;-~]++:|[ \t]");
  private static final Pattern TELLTALE_FIELD =
      Pattern.compile(
          "(?i)(received|return-path|delivered-to|message-id|mime-version|content-type"
              + "|content-transfer-encoding|dkim-signature):");
  private static final Pattern COMMON_FIELD = Pattern.compile("(?i)(from|to|subject|date):");

  /** Takes the file's first {@link #SAMPLE} octets, or more. */
  public static FileKind of(byte[] start) {
    String sample = new String(start, 0, Math.min(start.length, SAMPLE), ISO_8859_1);
    if (sample.startsWith("PK\3\4")) {
      return ZIP;
    }
    if (sample.startsWith("\u00D0\u00CF\u0011\u00E0\u00A1\u00B1\u001A\u00E1")) {
      return COMPOUND_FILE;
    }
    if (sample.startsWith("\u001F\u008B\b")) {
      return GZIP;
    }
    if (sample.startsWith("ustar\0", TAR_MARK_AT) || sample.startsWith("ustar  \0", TAR_MARK_AT)) {
      return TAR;
    }
    if (OLD_EXCEL_START.matcher(sample).lookingAt()) {
      return OLD_EXCEL;
    }
    if (sample.startsWith("{\\rtf")) {
      return RTF;
    }
    if (sample.startsWith("x\u009F>\"")) {
      return TNEF;
    }
    // A DER sequence, whose length takes up to five octets, and then the content's type.
    if (sample.startsWith("0") && sample.lastIndexOf(SIGNED_DATA_TYPE, 6) > 0) {
      return SIGNED_DATA;
    }
    if (sample.startsWith("%PDF-")) {
      return PDF;
    }
    boolean text = isText(sample);
    if (text && startsWithHeader(sample)) {
      return MESSAGE;
    }
    if (sample.contains("%PDF-") && LATE_PDF.matcher(sample).lookingAt()) {
      return PDF;
    }
    boolean readable = text && !UNREADABLE.matcher(sample).lookingAt();
    return readable || !wideCharset(start).isEmpty() ? TEXT : OTHER;
  }

  /** Whether only a {@link DocumentReader} can get at the text. */
  public boolean isDocument() {
    return this != MESSAGE && this != TEXT && this != OTHER;
  }

  /**
   * Allows one control character in 50, as logs have a few and compressed data has one in ten. A
   * NUL in the first 64 octets rules out text.
   */
  private static boolean isText(String sample) {
    int controls = 0;
    for (int i = 0; i < sample.length(); i++) {
      char c = sample.charAt(i);
      if (c < ' ' && (c < '\b' || c > 0x0F) && c != 0x1B) {
        controls += c == 0 && i < 64 ? sample.length() + 1 : 1;
        if (controls > 1 + sample.length() / 50) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean startsWithHeader(String sample) {
    List<String> lines = BEFORE_HEADER.matcher(sample).replaceFirst("").lines().toList();
    int evidence = 0;
    // The sample's last line may be cut.
    for (int i = 0; i < lines.size() - 1 && !lines.get(i).isEmpty(); i++) {
      String line = lines.get(i);
      if (!HEADER_LINE.matcher(line).lookingAt()) {
        return false;
      }
      evidence += TELLTALE_FIELD.matcher(line).lookingAt() ? 2 : 0;
      evidence += COMMON_FIELD.matcher(line).lookingAt() ? 1 : 0;
    }
    return evidence >= 2;
  }

  /** The label of UTF-16 or UTF-32, if the file is in one of them, and else "". */
  static String wideCharset(byte[] start) {
    String mark = new String(start, 0, Math.min(start.length, 4), ISO_8859_1);
    if (mark.equals("\u00FF\u00FE\0\0") || mark.equals("\0\0\u00FE\u00FF")) {
      return "utf-32";
    }
    if (mark.startsWith("\u00FF\u00FE") || mark.startsWith("\u00FE\u00FF")) {
      return "utf-16";
    }
    return isUnmarkedUtf16(start, 1) ? "utf-16le" : isUnmarkedUtf16(start, 0) ? "utf-16be" : "";
  }

  /** Looks for enough ASCII, such as spaces and digits, and for no control character. */
  private static boolean isUnmarkedUtf16(byte[] start, int highOctet) {
    int units = Math.min(start.length, 256) / 2;
    int ascii = 0;
    for (int i = 0; i < units; i++) {
      int unit = (start[2 * i + highOctet] & 0xFF) << 8 | (start[2 * i + 1 - highOctet] & 0xFF);
      if (unit < ' ' && (unit < '\t' || unit > '\r')) {
        return false;
      }
      ascii += unit < 0x7F ? 1 : 0;
    }
    return units >= 4 && ascii > units / 12;
  }
}
