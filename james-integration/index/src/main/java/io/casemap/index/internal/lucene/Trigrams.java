package io.casemap.index.internal.lucene;

import io.casemap.index.internal.IndexQuery;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.AttributeFactory;
import org.apache.lucene.util.BytesRef;

/** Each three symbols in a row are a term, at the position of the first. */
final class Trigrams extends TokenStream {
  private static final int LENGTH = 3;

  private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
  private final BytesRef trigram;
  private int start;
  private int end;

  /** Takes UTF-8 of at least three symbols. */
  Trigrams(byte[] symbols) {
    super(AttributeFactory.DEFAULT_ATTRIBUTE_FACTORY);
    trigram = new BytesRef(symbols);
    end = after(after(0));
  }

  @Override
  public boolean incrementToken() {
    if (end == trigram.bytes.length) {
      return false;
    }
    clearAttributes();
    end = after(end);
    trigram.offset = start;
    trigram.length = end - start;
    term.setBytesRef(trigram);
    start = after(start);
    return true;
  }

  private int after(int symbol) {
    byte lead = trigram.bytes[symbol];
    // The number of leading ones in a lead octet is its sequence's length.
    return symbol + (lead >= 0 ? 1 : Integer.numberOfLeadingZeros(~lead << 24));
  }

  /** Tells whether a needle is only the start of a trigram. */
  static boolean isPrefix(IndexQuery.Substring needle) {
    return needle.symbols().codePointCount(0, needle.symbols().length()) < LENGTH;
  }

  /**
   * For a needle that is no prefix. Trigrams that tile it prove it as well as all of them would.
   */
  static Query phrase(IndexQuery.Substring needle) {
    String field = needle.field().name();
    int[] symbols = needle.symbols().codePoints().toArray();
    PhraseQuery.Builder phrase = new PhraseQuery.Builder();
    for (int i = 0; i < symbols.length; i += LENGTH) {
      int position = Math.min(i, symbols.length - LENGTH);
      phrase.add(new Term(field, new String(symbols, position, LENGTH)), position);
    }
    return phrase.build();
  }
}
