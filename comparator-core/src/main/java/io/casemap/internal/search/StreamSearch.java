package io.casemap.internal.search;

import io.casemap.internal.keys.Preparation;
import io.casemap.internal.keys.StreamPreparer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A search for one needle in a text that arrives in pieces. */
public interface StreamSearch {
  void update(byte[] octets, int offset, int length);

  /** Ends the text, and tells whether the needle is in it. */
  boolean finish();

  /** Whether the text is known not to be convertible. */
  boolean failed();

  /** Prepares all of the text, and searches its own octets too, in case it falls back. */
  static StreamSearch unfiltered(
      Preparation preparation,
      @Nullable Charset charset,
      SubstringFinder finder,
      List<SubstringFinder> fallbackFinders) {
    SubstringFinder.Progress inPrepared = finder.start();
    List<SubstringFinder.Progress> inOriginal =
        fallbackFinders.stream().map(SubstringFinder::start).toList();
    StreamPreparer preparer = new StreamPreparer(preparation, charset, inPrepared::update);
    return new StreamSearch() {
      @Override
      public void update(byte[] octets, int offset, int length) {
        preparer.update(octets, offset, length);
        byte[] original =
            preparation.prepareUnconverted(Arrays.copyOfRange(octets, offset, offset + length));
        inOriginal.forEach(search -> search.update(original, original.length));
      }

      @Override
      public boolean finish() {
        preparer.finish();
        return failed()
            ? inOriginal.stream().anyMatch(SubstringFinder.Progress::found)
            : inPrepared.found();
      }

      @Override
      public boolean failed() {
        return preparer.failed();
      }
    };
  }
}
