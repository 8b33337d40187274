package io.casemap.cli.stores;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;

/** What a file is, by its first octets. Its name only settles what they leave open. */
enum Format {
  GZIP,
  BZIP2,
  XZ,
  ZSTD,
  ZIP,
  TAR,
  OUTLOOK,
  EMPTY,
  MESSAGE,
  MBOX,
  EMLX,
  OTHER;

  private static final String COMPOUND_FILE = "\u00D0\u00CF\u0011\u00E0\u00A1\u00B1\u001A\u00E1";
  private static final String MSG_STREAM =
      new String("__substg1.0_".getBytes(UTF_16LE), ISO_8859_1);
  private static final int TAR_MAGIC_OFFSET = 257;

  /** Returns OTHER if the file is in no binary format; then ask {@link #ofText}. */
  static Format ofBinary(Lookahead in, StoreFile place) throws IOException {
    if (in.has(0, "\u001F\u008B")) {
      return GZIP;
    }
    if (in.has(0, "BZh") && in.has(4, "1AY&SY")) {
      return BZIP2;
    }
    if (in.has(0, "\u00FD7zXZ\0")) {
      return XZ;
    }
    // The second is a frame to be skipped, with which pzstd starts.
    if (in.has(0, "(\u00B5/\u00FD") || in.has(0, "P*M\u0018")) {
      return ZSTD;
    }
    if (in.has(0, "PK\3\4") || in.has(0, "PK\5\6")) {
      // Office documents and Java's jars are zips as well.
      return place.isNamed() || place.nameMatches("[^.]*|.*\\.zip") ? ZIP : OTHER;
    }
    if (in.has(0, "!BDN")) {
      return OUTLOOK;
    }
    if (in.has(0, COMPOUND_FILE)) {
      // Word's and Excel's old files start in the same way.
      boolean isMessage =
          place.nameMatches("[^.]*|.*\\.(msg|eml)") || in.peek(0, 1 << 16).contains(MSG_STREAM);
      return isMessage ? OUTLOOK : OTHER;
    }
    return in.has(TAR_MAGIC_OFFSET, "ustar\0") || in.has(TAR_MAGIC_OFFSET, "ustar  \0")
        ? TAR
        : OTHER;
  }

  static Format ofText(MailLines lines, StoreFile place) throws IOException {
    if (lines.atEnd()) {
      return place.mayBeEmptyFolder() ? EMPTY : OTHER;
    }
    if (startsMessage(lines, 0, place)) {
      return MESSAGE;
    }
    String first = lines.lineAt(0);
    if (first.startsWith(Mbox.FROM)
        && (place.isNamed()
            ? lines.isFieldAt(lines.afterEnvelope(0)) || Mbox.isDatedSeparator(first)
            : startsMessage(lines, lines.afterEnvelope(0), place))) {
      return MBOX;
    }
    if (Emlx.COUNT.matcher(first).matches() && startsMessage(lines, lines.after(0), place)) {
      return EMLX;
    }
    return place.nameMatches(".*\\.(pst|ost|msg|olm)") ? OUTLOOK : OTHER;
  }

  private static boolean startsMessage(MailLines lines, int offset, StoreFile place)
      throws IOException {
    return place.promisesMail()
        ? lines.isFieldAt(offset)
        : lines.isMailHeaderAt(offset, place.isNamed());
  }
}
