package io.casemap.internal.casing;

import io.casemap.internal.CodePointTable;
import io.casemap.internal.TableFile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** Maps code points to sequences. One that has no entry maps to itself. */
public final class CodePointMapping {
  private final CodePointTable indexes = new CodePointTable();
  private final List<int[]> values = new ArrayList<>();

  /** Later sections override earlier ones. */
  CodePointMapping(TableFile file, String... sections) {
    for (String section : sections) {
      file.forEach(
          section,
          (value, codePoint) -> {
            values.add(value);
            indexes.set(codePoint, values.size());
          });
    }
  }

  public boolean hasEntry(int codePoint) {
    return indexes.get(codePoint) != 0;
  }

  /** The first code point of a mapping that is not empty. */
  int first(int codePoint) {
    int index = indexes.get(codePoint);
    return index == 0 ? codePoint : values.get(index - 1)[0];
  }

  public void map(int codePoint, IntConsumer out) {
    int index = indexes.get(codePoint);
    if (index == 0) {
      out.accept(codePoint);
    } else {
      for (int part : values.get(index - 1)) {
        out.accept(part);
      }
    }
  }
}
