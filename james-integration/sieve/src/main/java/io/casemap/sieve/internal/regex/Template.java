package io.casemap.sieve.internal.regex;

import io.casemap.sieve.internal.syntax.VariableNames;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A pattern for re2j over {@link Cells}, being put together. Two things are only known later, and
 * have placeholders: "~" for a cell's padding, and {@code <n>} for the tags of set number n.
 */
final class Template {
  static final String REST_OF_CHARACTER = "(?:~" + escape(Cells.INSIDE) + ".~)*";
  private static final Pattern SET = Pattern.compile("<(\\d+)>");

  private final Alphabet alphabet;
  private final List<CharacterSet> sets = new ArrayList<>();
  private @Nullable CharacterSet wordCharacters;
  private int groups;

  Template(Alphabet alphabet) {
    this.alphabet = alphabet;
  }

  Alphabet alphabet() {
    return alphabet;
  }

  List<CharacterSet> sets() {
    return sets;
  }

  /** Null unless the pattern asks for the edge of a word. */
  @Nullable CharacterSet wordCharacters() {
    return wordCharacters;
  }

  /** Any tag will do, so a literal may end inside a character, as in :contains. */
  String literal(String prepared) {
    String anyTag = "[" + escape(Cells.INSIDE) + "-" + escape(Cells.LAST_TAG) + "]";
    return prepared
        .codePoints()
        .mapToObj(c -> "~" + anyTag + escape(c) + "~")
        .collect(Collectors.joining());
  }

  String oneOf(CharacterSet set) {
    sets.add(set);
    return Stream.concat(
            Stream.of("~<" + (sets.size() - 1) + ">.~" + REST_OF_CHARACTER),
            set.longMembers().stream().map(this::literal))
        .collect(Collectors.joining("|", "(?:", ")"));
  }

  String wordEdge(boolean wanted) {
    wordCharacters = CharacterSet.word(alphabet, false);
    return wanted ? "\\b" : "\\B";
  }

  String openGroup() {
    return ++groups <= VariableNames.LAST_MATCH_VARIABLE ? "(" : "(?:";
  }

  /** {@code kinds} has, for each tag in turn, the sets that hold the characters with that tag. */
  String fill(String source, List<BitSet> kinds) {
    return SET.matcher(source.replace("~", wordCharacters == null ? "" : "."))
        .replaceAll(set -> Matcher.quoteReplacement(tagsOf(Integer.parseInt(set.group(1)), kinds)));
  }

  /** Never one tag alone: re2j would look for it with indexOf, and find half a surrogate pair. */
  private static String tagsOf(int set, List<BitSet> kinds) {
    return IntStream.concat(
            IntStream.of(Cells.LAST_TAG + 1, Cells.LAST_TAG + 2),
            IntStream.range(0, kinds.size())
                .filter(kind -> kinds.get(kind).get(set))
                .map(kind -> Cells.FIRST_TAG + kind))
        .mapToObj(Template::escape)
        .collect(Collectors.joining("", "[", "]"));
  }

  private static String escape(int codePoint) {
    return "\\x{" + Integer.toHexString(codePoint) + "}";
  }
}
