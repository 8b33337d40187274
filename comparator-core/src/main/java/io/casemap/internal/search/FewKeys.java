package io.casemap.internal.search;

import java.util.BitSet;
import java.util.List;

/** Looks for each key in turn. That goes eight octets at a time, so it is quicker for a few. */
final class FewKeys implements KeyFinder {
  static final int MOST = 4;

  private final SubstringFinder[] finders;

  FewKeys(List<byte[]> keys) {
    finders = keys.stream().map(SubstringFinder::new).toArray(SubstringFinder[]::new);
  }

  @Override
  public BitSet foundIn(byte[] text) {
    BitSet found = new BitSet();
    for (int key = 0; key < finders.length; key++) {
      found.set(key, finders[key].indexIn(text, 0) >= 0);
    }
    return found;
  }

  @Override
  public void forEachMatch(byte[] text, MatchConsumer consumer) {
    for (int i = 0; i < finders.length; i++) {
      int key = i;
      int length = finders[key].length();
      if (length > 0) {
        finders[key].forEachIndexIn(text, start -> consumer.accept(key, start, start + length));
      }
    }
  }

  @Override
  public Progress start() {
    SubstringFinder.Progress[] searches = new SubstringFinder.Progress[finders.length];
    for (int key = 0; key < searches.length; key++) {
      searches[key] = finders[key].start();
    }
    return new Progress() {
      @Override
      public void update(byte[] piece, int length) {
        for (SubstringFinder.Progress search : searches) {
          search.update(piece, length);
        }
      }

      @Override
      public BitSet found() {
        BitSet found = new BitSet();
        for (int key = 0; key < searches.length; key++) {
          found.set(key, searches[key].found());
        }
        return found;
      }
    };
  }
}
