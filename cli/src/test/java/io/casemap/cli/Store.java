package io.casemap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** The files of a mail store, to be saved as a folder or as an archive. */
final class Store {
  static final String SEPARATOR = "From a@b Mon Jan  1 10:00:00 2024\n";

  private final Map<String, byte[]> files = new LinkedHashMap<>();

  static String message(String subject) {
    return "From: a@b\nSubject: " + subject + "\n\nThe text.\n";
  }

  static String mbox(String... subjects) {
    StringBuilder mbox = new StringBuilder();
    for (String subject : subjects) {
      mbox.append(SEPARATOR).append(message(subject)).append('\n');
    }
    return mbox.toString();
  }

  static byte[] gzip(byte[] octets) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(octets);
    }
    return packed.toByteArray();
  }

  /** Lists the mail of a file or folder, or of standard input, in the order of its numbers. */
  static Run list(byte[] input, Object name) {
    return Run.of(input, false, "mail", "search", "--json", "--text", "", name.toString());
  }

  static Run list(Path path) {
    return list(new byte[0], path);
  }

  /** Each as FOLDER:SUBJECT. */
  static List<String> found(Run run) {
    return Pattern.compile("\"folder\":\"(.*?)\".*\"subject\":\"(.*?)\"")
        .matcher(run.out())
        .results()
        .map(row -> row.group(1) + ":" + row.group(2))
        .toList();
  }

  Store with(String path, String text) {
    return with(path, text.getBytes(UTF_8));
  }

  Store with(String path, byte[] octets) {
    files.put(path, octets);
    return this;
  }

  Path saveIn(Path folder) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.write(path, file.getValue());
    }
    return folder;
  }

  byte[] zip() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(packed)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return packed.toByteArray();
  }

  byte[] tar() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(packed)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
        entry.setSize(file.getValue().length);
        tar.putArchiveEntry(entry);
        tar.write(file.getValue());
        tar.closeArchiveEntry();
      }
    }
    return packed.toByteArray();
  }
}
