package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImapIT {
  private static Imap examples(James james) throws Exception {
    return new Imap(james).with(Messages.exampleInbox());
  }

  @Test
  void theManualsExchangesHold() throws Exception {
    try (Imap imap = examples(James.withPlugin())) {
      List<String> capabilities = List.of(imap.ok("CAPABILITY").get(0).split(" "));
      try (Imap stock = new Imap(James.stock())) {
        assertThat(stock.ok("CAPABILITY").get(0).split(" "))
            .filteredOn(name -> !capabilities.contains(name))
            .containsExactly("I18NLEVEL=1");
      }
      List<List<String>> rows = Project.table("docs/imap.md", "| capability");
      assertThat(rows).hasSizeGreaterThan(6);
      for (List<String> row : rows.subList(1, rows.size())) {
        assertThat(capabilities).contains(row.get(0));
        assertThat(imap.answer(row.get(2))).isEqualTo(row.get(3));
      }
      assertThat(imap.numbers("SEARCH TEXT a SEEN")).isEmpty();
      assertThat(imap.numbers("SEARCH SEEN")).isEmpty();
    }
    assertThat(James.withPlugin().log()).containsOnlyOnce(Project.adminBlock("is active"));
  }

  @Test
  void keysWithoutTextAnswerAsInStockJames() throws Exception {
    List<String> commands =
        new ArrayList<>(
            List.of(
                "STORE 2,4 +FLAGS (\\Seen $Work)",
                "STORE 3 +FLAGS (\\Deleted)",
                "EXPUNGE",
                "SEARCH ALL",
                "UID SEARCH 2:4",
                "UID SEARCH UID 4:*",
                "SEARCH 99",
                "SEARCH SEEN",
                "SEARCH OR KEYWORD $Work LARGER 420",
                "SEARCH NOT SEEN SENTSINCE 8-Mar-2024",
                "SEARCH ON 1-Feb-2024 SMALLER 400",
                "SEARCH NEW",
                "SEARCH RECENT",
                "SEARCH OLD",
                "SEARCH OLDER 10",
                "SEARCH 2 SEEN",
                "SEARCH RETURN (MIN MAX COUNT) UNSEEN",
                "UID SEARCH RETURN () SEEN",
                "SEARCH RETURN (COUNT) DRAFT",
                "SEARCH RETURN (SAVE COUNT) SEEN",
                "SEARCH $"));
    if (James.is39()) {
      commands.add("UID SEARCH RETURN (PARTIAL -1:-3) UNSEEN");
    } else {
      // The stock 3.9 asks its Lucene index, which finds nothing for these.
      commands.add("SEARCH MODSEQ 10");
      commands.add("SEARCH RETURN (ALL) MODSEQ \"/flags/\\\\draft\" all 1");
    }
    try (Imap plugin = examples(James.withPlugin());
        Imap stock = examples(James.stock())) {
      for (String command : commands) {
        assertThat(plugin.answer(command)).as(command).isEqualTo(stock.answer(command));
      }
      assertThat(plugin.ok("ENABLE QRESYNC")).isEqualTo(stock.ok("ENABLE QRESYNC"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SEARCH OR (SUBJECT "счёт" NOT FROM "ИВАН") (BODY "KÖLN" UNSEEN) | * SEARCH 1 3
          SEARCH NOT OR 1:6 NOT HEADER message-id "9@" | * SEARCH 9
          SEARCH NOT 2:8 | * SEARCH 1 9
          SEARCH (OLD) (LARGER 1) | * SEARCH
          SEARCH SENTON "5-Mar-2024" TO DEMO NOT CC "" NOT BCC "" | * SEARCH 2
          SEARCH CHARSET utf8 TEXT "Ольга Петрова <olga@example.org>" | * SEARCH 1
          SEARCH RETURN (MAX COUNT) SUBJECT "RÉUNION" | * ESEARCH (TAG "a") MAX 5 COUNT 2
          SORT (REVERSE ARRIVAL) US-ASCII 1:3 | * SORT 1 2 3
          uid sort (from) "utf-8" 1:3 | * SORT 3 1 2
          SORT RETURN () (DATE) UTF-8 NOT 4 | * ESEARCH (TAG "a") ALL 1:3,5:9
          SORT RETURN (MIN MAX ALL COUNT) (DATE) UTF-8 DRAFT | * ESEARCH (TAG "a") COUNT 0
          UID THREAD REFERENCES UTF-8 DRAFT | * THREAD
          SEARCH 1:2 UNKEYWORD "$Work"                                      | * SEARCH 1 2
          SEARCH 1,$                                                        | * SEARCH 1
          SEARCH 20:*                                                       | * SEARCH 9
          SEARCH INTHREAD REFS 8                                            | * SEARCH 1 8
          """)
  void answers(String command, String answer) throws Exception {
    try (Imap imap = examples(James.withPlugin())) {
      assertThat(imap.answer(command)).isEqualTo(answer);
    }
  }

  @Test
  void partialPagesThroughACollatedSearch() throws Exception {

    try (Imap imap = examples(James.withPlugin())) {
      assertThat(imap.answer("UID SEARCH RETURN (PARTIAL -1:-1) SUBJECT \"СЧЁТ\""))
          .endsWith("PARTIAL (-1:-1 8)");
      assertThat(imap.answer("SORT RETURN (PARTIAL 2:3 COUNT) (REVERSE DATE) UTF-8 ALL"))
          .endsWith("PARTIAL (2:3 8,7) COUNT 9");
    }
  }

  @Test
  void sortGivesTheHighestModSeqOfWhatItReports() throws Exception {
    try (Imap imap = examples(James.withPlugin())) {
      imap.ok("STORE 5 +FLAGS (\\Seen)");
      imap.ok("STORE 8 +FLAGS (\\Seen)");
      long first = Long.parseLong(imap.answer("SEARCH 5 MODSEQ 1").replaceAll(".*MODSEQ |\\)", ""));
      assertThat(imap.answer("SORT (REVERSE DATE) UTF-8 MODSEQ " + first))
          .isEqualTo("* SORT 8 5 (MODSEQ " + (first + 1) + ")");
      assertThat(imap.answer("SORT RETURN (MAX) (REVERSE DATE) UTF-8 MODSEQ " + first))
          .endsWith("MAX 5 MODSEQ " + first);
      assertThat(imap.answer("SEARCH RETURN (MIN) MODSEQ " + first))
          .endsWith("MIN 5 MODSEQ " + first);
      assertThat(imap.answer("SORT (DATE) UTF-8 MODSEQ " + (first + 2))).isEqualTo("* SORT");
    }
  }

  @Test
  void manyLiteralsAndTheNextCommandInOnePacketOrCutAnywhere() throws Exception {
    String term =
        " NOT FROM "
            + Wire.literal("ИВАН")
            + " NOT BODY "
            + Wire.literal("")
            + " SUBJECT "
            + Wire.literal("x\r\ny {1}\r\n");
    byte[] commands =
        ("b UID SEARCH OR SUBJECT "
                + Wire.literal("СЧЁТ")
                + " ("
                + term.stripLeading()
                + term
                + ")\r\na SEARCH 2\r\n")
            .getBytes(UTF_8);
    try (Imap imap = examples(James.withPlugin())) {
      for (int cut = 0; cut < commands.length; cut += 7) {
        imap.write(Arrays.copyOf(commands, cut));
        Thread.sleep(5);
        imap.write(Arrays.copyOfRange(commands, cut, commands.length));
        assertThat(imap.readThrough("a "))
            .containsExactly(
                "* SEARCH 1 8", "b OK SEARCH completed.", "* SEARCH 2", "a OK SEARCH completed.");
      }
    }
  }

  @Test
  void sortSavesWhatItReports() throws Exception {
    try (Imap imap = examples(James.withPlugin())) {
      assertThat(imap.answer("SORT RETURN (SAVE) (SUBJECT) UTF-8 2:4")).isEmpty();
      assertThat(imap.numbers("SORT (REVERSE DATE) UTF-8 $")).containsExactly(4, 3, 2);
      imap.ok("SORT RETURN (SAVE MIN MAX) (SUBJECT) UTF-8 ALL");
      assertThat(imap.numbers("SEARCH $")).containsExactly(6, 7);
    }
  }

  @Test
  void theComparatorBelongsToTheConnection() throws Exception {
    try (Imap imap = examples(James.withPlugin());
        Imap other = new Imap(James.withPlugin(), imap.user).with(List.of())) {
      imap.write("b COMPARATOR -i;octet\r\n");
      assertThat(imap.answer("THREAD ORDEREDSUBJECT UTF-8 2,5"))
          .isEqualTo("* COMPARATOR -i;octet\n* THREAD (2)(5)");
      assertThat(imap.numbers("SORT (DISPLAYFROM) UTF-8 2,3,5")).containsExactly(5, 2, 3);
      assertThat(imap.numbers("SEARCH SUBJECT \"счёт\"")).containsExactly(1);
      assertThat(other.numbers("SEARCH SUBJECT \"счёт\"")).containsExactly(1, 8);
      assertThat(imap.status("COMPARATOR i;ascii-numeric \"x;*\""))
          .startsWith("a NO [BADCOMPARATOR]");
      assertThat(imap.answer("COMPARATOR")).isEqualTo("* COMPARATOR -i;octet");
      assertThat(imap.answer("COMPARATOR default")).isEqualTo("* COMPARATOR i;unicode-casemap");
    }
  }

  @Test
  void aRefusedCommandLeavesTheConnectionInStep() throws Exception {
    String trap = Wire.literal("x\r\nb LOGOUT\r\n");
    Map<String, String> refusals = new LinkedHashMap<>();
    refusals.put("SORT (SUBJECT) x-nope SUBJECT " + trap, "a NO [BADCHARSET");
    refusals.put("SEARCH CHARSET x-nope SUBJECT " + trap + " FROM " + trap, "a NO [BADCHARSET");
    refusals.put("SEARCH BODY " + Wire.literal("x".repeat(200_000)), "limit.search.string.size");
    refusals.put("SEARCH " + "NOT ".repeat(256) + "ALL", "limit.search.depth");
    refusals.put("SEARCH " + "(".repeat(50_000), "limit.search.depth");
    refusals.put("SEARCH (" + "ALL ".repeat(2048) + "ALL)", "limit.search.keys");
    refusals.put(
        "SEARCH BODY " + Wire.literal("x".repeat(16_385)) + " BODY " + trap,
        "limit.search.string.size");
    Stream.of(
            "SORT (COLOUR) UTF-8 BODY " + trap,
            "SORT () UTF-8 ALL",
            "SORT (REVERSE) UTF-8 ALL",
            "SORT (DATE UTF-8 ALL",
            "SORT (DATE) UTF-8",
            "SORT",
            "SORT (DATE) UTF-8 CHARSET UTF-8 ALL",
            "SORT RETURN (PARTIAL) (DATE) UTF-8 ALL",
            "THREAD REFERENCE UTF-8 ALL",
            "SEARCH SINCE 1",
            "SEARCH SUBJECT \"open",
            "SEARCH " + trap,
            "SEARCH LARGER " + "9".repeat(50_000),
            "COMPARATOR \"i;**\"",
            "SEARCH CHARSET utf-16 BODY \"abc\"")
        .forEach(command -> refusals.put(command, "a BAD"));
    try (Imap imap = examples(James.withPlugin())) {
      for (Map.Entry<String, String> refusal : refusals.entrySet()) {
        assertThat(imap.send(refusal.getKey()))
            .as("%.60s", refusal.getKey())
            .singleElement()
            .asString()
            .contains(refusal.getValue());
        assertThat(imap.send("SEARCH 1")).containsExactly("* SEARCH 1", "a OK SEARCH completed.");
      }
      assertThat(
              imap.numbers(
                  "SEARCH " + "OR DRAFT ".repeat(254) + "(" + "BODY e ".repeat(1500) + "3)"))
          .containsExactly(3);
    }
  }

  @Test
  void synchronizingLiteralsInALegacyCharset() throws Exception {
    try (Imap imap = examples(James.withPlugin())) {
      imap.write("a SORT (REVERSE DATE) KOI8-R SUBJECT {4}\r\n");
      imap.readThrough("\\+");
      imap.write("счёт BODY {1}\r\n".getBytes(Charset.forName("KOI8-R")));
      imap.readThrough("\\+");
      imap.write("о\r\n".getBytes(Charset.forName("KOI8-R")));
      assertThat(imap.readThrough("a ")).containsExactly("* SORT 8 1", "a OK SORT completed.");
      assertThat(imap.send("SORT (DATE) UTF-8 BODY {99999999}"))
          .singleElement()
          .asString()
          .startsWith("a BAD SORT");
    }
  }

  @Test
  void mailPastALimitNeverBreaksItsMailbox() throws Exception {
    String deep = "Content-Type: message/rfc822\r\n\r\n".repeat(70) + "\r\nNeedle\r\n";
    String wide =
        "X-Filler: 123456789012345678901234567890\r\n".repeat(30_000) + "Subject: Needle\r\n\r\n";
    String expanding = Messages.withSubject("\uFDFA".repeat(5000) + "needle");
    try (Imap imap =
        new Imap(James.withPlugin()).with(List.of(deep, wide, expanding, "Date: soon\r\n\r\n"))) {
      assertThat(imap.numbers("SEARCH TEXT Needle")).containsExactly(1, 2, 3);
      assertThat(imap.numbers("SEARCH TEXT NEEDLE")).containsExactly(3);
      assertThat(imap.numbers("SEARCH SUBJECT Needle")).containsExactly(2, 3);
      assertThat(imap.numbers("SORT (REVERSE SUBJECT DATE) UTF-8 NOT SENTON 1-Jan-2024"))
          .containsExactly(3, 1, 2, 4);
    }
  }
}
