package io.casemap.cli.stores;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdUtils;

/** What a file is, by its first octets. Its name only settles what they leave open. */
enum Format {
  /** By gzip, bzip2, xz or zstd. */
  PACKED,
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
  private static final int END_OF_TAR_MAGIC = 265;

  /** Returns OTHER if the file is in no binary format; then ask {@link #ofText}. */
  static Format ofBinary(Lookahead in, StoreFile place) throws IOException {
    byte[] start = in.peek(0, END_OF_TAR_MAGIC).getBytes(ISO_8859_1);
    // Plain mail does not wait for the library's classes to load.
    if (cannotBeBinary(start)) {
      return OTHER;
    }
    if (GzipCompressorInputStream.matches(start, start.length)
        || BZip2CompressorInputStream.matches(start, start.length)
        || XZCompressorInputStream.matches(start, start.length)
        || ZstdUtils.matches(start, start.length)) {
      return PACKED;
    }
    if (ZipArchiveInputStream.matches(start, start.length)) {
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
    return TarArchiveInputStream.matches(start, start.length) ? TAR : OTHER;
  }

  /** Each binary format has an octet below the tab early on, or else 0xFD, which UTF-8 lacks. */
  private static boolean cannotBeBinary(byte[] start) {
    for (byte octet : start) {
      if ((octet & 0xFF) < '\t' || octet == (byte) 0xFD) {
        return false;
      }
    }
    return true;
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
