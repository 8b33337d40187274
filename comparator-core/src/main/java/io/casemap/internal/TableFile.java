package io.casemap.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * A generated resource of Unicode data: sections headed {@code [name]}, with numbers in hex.
 *
 * <p>A line of a set is "gap count": skip {@code gap} code points from the end of the line before,
 * then take {@code count}. A line of a mapping adds the value of its first code point; the first
 * number of that value rises by one for each further code point.
 */
public final class TableFile {
  private final String text;

  public TableFile(String name) {
    try (InputStream in = TableFile.class.getResourceAsStream(name)) {
      text = new String(requireNonNull(in, name).readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the table " + name, e);
    }
  }

  public List<String> lines(String section) {
    int heading = text.indexOf("\n[" + section + "]");
    if (heading < 0) {
      throw new IllegalArgumentException("no table named " + section);
    }
    int end = text.indexOf("\n[", heading + 1);
    int start = text.indexOf('\n', heading + 1) + 1;
    return text.substring(start, end < 0 ? text.length() : end + 1).lines().toList();
  }

  public BitSet set(String section) {
    BitSet members = new BitSet();
    forEach(section, (value, codePoint) -> members.set(codePoint));
    return members;
  }

  /** Gives each value of a mapping with its code point, in order. */
  public void forEach(String section, ObjIntConsumer<int[]> action) {
    int codePoint = 0;
    for (String line : lines(section)) {
      int[] numbers = numbers(line);
      codePoint += numbers[0];
      for (int i = 0; i < numbers[1]; i++) {
        int[] value = Arrays.copyOfRange(numbers, 2, numbers.length);
        if (value.length > 0) {
          value[0] += i;
        }
        action.accept(value, codePoint++);
      }
    }
  }

  /** Reads hex numbers with single spaces between them. */
  public static int[] numbers(String line) {
    int[] numbers = new int[line.length()];
    int count = 0;
    int start = 0;
    while (start < line.length()) {
      int space = line.indexOf(' ', start);
      int end = space < 0 ? line.length() : space;
      numbers[count++] = Integer.parseInt(line, start, end, 16);
      start = end + 1;
    }
    return Arrays.copyOf(numbers, count);
  }
}
