package io.casemap.casing;

import io.casemap.internal.casing.CasingTables;
import io.casemap.internal.casing.CodePointMapping;
import io.casemap.internal.casing.Decomposer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;

/**
 * Unicode's default case operations (UAX #21), on the data of {@link
 * io.casemap.Collation#unicodeVersion()} whatever the JDK.
 *
 * <pre>{@code
 * CaseOperations full = CaseOperations.FULL;
 * full.toUppercase("Straße");                      // "STRASSE"
 * full.toLowercase("ΟΔΟΣ");                        // "οδος"
 * full.forLanguage("tr").toUppercase("istanbul");  // "İSTANBUL"
 * full.caselessMatch("STRASSE", "Straße");         // true
 * }</pre>
 *
 * <p>Instances are immutable and thread-safe, and ignore the default locale. Every operation takes
 * linear time. A lone surrogate is left as it is.
 *
 * <p>Canonically equivalent texts give canonically equivalent results, except where Unicode's own
 * rules do not: a Greek iota subscript with a further mark, and an I or J with marks in Turkish,
 * Azeri or Lithuanian. An I with only a dot is converted alike in both forms, but not folded alike.
 */
public final class CaseOperations {
  /** The full mappings: a character may become several, and a final Σ becomes ς. */
  public static final CaseOperations FULL = new CaseOperations(true, "");

  /** The simple mappings: always one code point for one. */
  public static final CaseOperations SIMPLE = new CaseOperations(false, "");

  private final boolean full;
  private final String language;
  private final boolean turkic;
  private final CasingTables.Mappings mappings;
  private final List<ConditionalRule> rules;

  private CaseOperations(boolean full, String language) {
    this.full = full;
    this.language = language;
    this.turkic = language.equals("tr") || language.equals("az");
    this.mappings = full ? CasingTables.FULL : CasingTables.SIMPLE;
    this.rules =
        ConditionalRule.ALL.stream()
            .filter(rule -> rule.language().isEmpty() ? full : rule.language().equals(language))
            .toList();
  }

  /**
   * Returns these operations with the rules of a language, given as a tag such as "tr" or "lt-LT".
   * Turkish, Azeri and Lithuanian have rules of their own; any other tag gives the default ones.
   * The simple operations take only those rules that map one code point to one.
   */
  public CaseOperations forLanguage(String languageTag) {
    return new CaseOperations(full, languageTag.split("[-_]", -1)[0].toLowerCase(Locale.ROOT));
  }

  /** Maps each character to upper case. */
  public String toUppercase(CharSequence text) {
    return convert(text, LetterCase.UPPER, LetterCase.UPPER);
  }

  /** Maps each character to lower case. */
  public String toLowercase(CharSequence text) {
    return convert(text, LetterCase.LOWER, LetterCase.LOWER);
  }

  /**
   * Maps a character to lower case if it follows a cased one, case-ignorable characters aside, and
   * otherwise to title case (UAX #21, S3). So "can't stop" becomes "Can't Stop".
   */
  public String toTitlecase(CharSequence text) {
    return convert(text, LetterCase.TITLE, LetterCase.LOWER);
  }

  /** Erases differences of case. The result is for comparing, not for showing. */
  public String toCasefold(CharSequence text) {
    StringBuilder result = new StringBuilder(text.length());
    IntConsumer out = result::appendCodePoint;
    CodePointMapping dottedAndDotless = CasingTables.TURKIC_FOLD;
    text.codePoints()
        .forEach(
            c ->
                (turkic && dottedAndDotless.hasEntry(c) ? dottedAndDotless : mappings.fold())
                    .map(c, out));
    return result.toString();
  }

  /** Tells whether {@link #toLowercase} leaves the text's NFD unchanged. */
  public boolean isLowercase(CharSequence text) {
    return isUnchangedBy(this::toLowercase, text);
  }

  /** Tells whether {@link #toUppercase} leaves the text's NFD unchanged. */
  public boolean isUppercase(CharSequence text) {
    return isUnchangedBy(this::toUppercase, text);
  }

  /** Tells whether {@link #toTitlecase} leaves the text's NFD unchanged. */
  public boolean isTitlecase(CharSequence text) {
    return isUnchangedBy(this::toTitlecase, text);
  }

  /** Tells whether {@link #toCasefold} leaves the text's NFD unchanged. */
  public boolean isCasefolded(CharSequence text) {
    return isUnchangedBy(this::toCasefold, text);
  }

  /** Tells whether the text has case at all: it is not lower, upper and title case at once. */
  public boolean isCased(CharSequence text) {
    return !(isLowercase(text) && isUppercase(text) && isTitlecase(text));
  }

  /** Compares fold(text). */
  public boolean caselessMatch(CharSequence left, CharSequence right) {
    return toCasefold(left).equals(toCasefold(right));
  }

  /** Compares NFD(fold(NFD(text))), so that it does not matter how accents are composed. */
  public boolean canonicalCaselessMatch(CharSequence left, CharSequence right) {
    return Decomposer.nfd(foldNfd(left)).equals(Decomposer.nfd(foldNfd(right)));
  }

  /** Compares NFKD(fold(NFKD(fold(NFD(text))))), so that "㎒" also matches "mhz". */
  public boolean compatibilityCaselessMatch(CharSequence left, CharSequence right) {
    return compatibilityForm(left).equals(compatibilityForm(right));
  }

  private String compatibilityForm(CharSequence text) {
    return Decomposer.nfkd(toCasefold(Decomposer.nfkd(foldNfd(text))));
  }

  private String foldNfd(CharSequence text) {
    String decomposed = Decomposer.nfd(text.toString());
    // NFD splits İ, and the Turkic folding would make a dotless ı of its I.
    return toCasefold(turkic ? FULL.forLanguage(language).toLowercase(decomposed) : decomposed);
  }

  /** Returns the mappings and any language, as in {@code CaseOperations[FULL, tr]}. */
  @Override
  public String toString() {
    return "CaseOperations["
        + (full ? "FULL" : "SIMPLE")
        + (language.isEmpty() ? "" : ", " + language)
        + "]";
  }

  private static boolean isUnchangedBy(UnaryOperator<String> conversion, CharSequence text) {
    String decomposed = Decomposer.nfd(text.toString());
    return conversion.apply(decomposed).equals(decomposed);
  }

  private String convert(CharSequence text, LetterCase atStartOfWord, LetterCase insideWord) {
    int[] codePoints = text.codePoints().toArray();
    StringBuilder result = new StringBuilder(text.length());
    IntConsumer out = result::appendCodePoint;
    boolean afterCased = false;
    LetterCase ofBase = atStartOfWord;
    for (int i = 0; i < codePoints.length; i++) {
      LetterCase target = afterCased ? insideWord : atStartOfWord;
      // The rules for a mark add or drop the dot of its letter, so they follow that letter's case.
      if (CasingTables.combiningClass(codePoints[i]) == 0) {
        ofBase = target;
      }
      if (!applyRule(codePoints, i, ofBase, out)) {
        target.in(mappings).map(codePoints[i], out);
      }
      if (!CasingTables.isCaseIgnorable(codePoints[i])) {
        afterCased = CasingTables.isCased(codePoints[i]);
      }
    }
    return result.toString();
  }

  private boolean applyRule(int[] text, int index, LetterCase target, IntConsumer out) {
    for (ConditionalRule rule : rules) {
      if (rule.appliesAt(text, index) && (full || rule.mapping(target).length == 1)) {
        Arrays.stream(rule.mapping(target)).forEach(out);
        return true;
      }
    }
    return false;
  }
}
