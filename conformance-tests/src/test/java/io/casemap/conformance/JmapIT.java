package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rs.ltt.jmap.client.JmapClient;
import rs.ltt.jmap.common.entity.filter.EmailFilterCondition;
import rs.ltt.jmap.common.method.call.email.QueryEmailMethodCall;
import rs.ltt.jmap.common.method.response.email.QueryEmailMethodResponse;

/** {@code jmap.search=casemap}. */
class JmapIT {
  private static final List<String> MESSAGES =
      Stream.of(
              "From: Zoë <a@x>\r\nSubject: Re: счёт <b>\r\n\r\nKöln & <i>Bonn</i>\r\n",
              "From: \"Lindqvist, Åsa\" <z@x>\r\nSubject: Ärger\r\n\r\nBonn, then KÖLN\r\n",
              "From: émile <m@x>\r\nSubject: ärger\r\n\r\nWien\r\n")
          .map(Messages::octets)
          .toList();

  private Imap imap;
  private Jmap jmap;
  private List<String> ids;

  @BeforeEach
  void fill() throws Exception {
    imap = Served.complete().newUser().with(MESSAGES);
    jmap = new Jmap(Served.complete(), imap.user);
    ids =
        Pattern.compile("EMAILID \\((\\w+)")
            .matcher(imap.ok("FETCH 1:* EMAILID").toString())
            .results()
            .map(id -> id.group(1))
            .toList();
  }

  @AfterEach
  void close() throws IOException {
    imap.close();
  }

  private String numbers(String arguments) throws Exception {
    return jmap.query(arguments).stream()
        .map(id -> "" + (ids.indexOf(id) + 1))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          filter: {subject: 'СЧЁТ'}                                             | 1
          filter: {text: 'bonn köln'}                                           | 12
          filter: {body: '"then köln"'}                                         | 2
          filter: {from: 'åsa lindqvist '}                                      | 2
          filter: {operator: NOT, conditions: [{body: bonn}]}                   | 3
          filter: {header: [subject, 'ÄRG'], notKeyword: '$seen'}, position: 1  | 3
          filter: {text: '*bon* köl* *'}                                        | 12
          filter: {text: '"bon*"'}                                              | ``
          filter: {after: '2024-02-01T00:00:00Z'}                               | 123
          filter: {before: '2024-02-01T00:00:00Z'}                              | ``
          filter: {before: '2024-02-01T00:00:01Z'}                              | 123
          sort: [{property: subject}]                                           | 231
          sort: [{property: subject, isAscending: false}]                       | 123
          sort: [{property: from}]                                              | 321
          sort: [{property: from, collation: 'i;octet'}]                        | 213
          """)
  void answersByOurRulesWithEachEmailOnce(String arguments, String expected) throws Exception {
    imap.ok("CREATE copies");
    imap.ok("COPY 1:2 copies");
    String found = numbers(arguments);
    assertThat(found.chars())
        .containsExactlyInAnyOrderElementsOf(expected.chars().boxed().toList());
    imap.ok("DELETE copies");
    assertThat(numbers(arguments)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          position: -2                               | 23 | 1
          position: -9, limit: 1                     | 1  | 0
          position: 7, filter: {subject: ''}         |    | 7
          limit: 0                                   |    | 0
          anchor: ID2, position: 9                   | 23 | 1
          anchor: ID3, anchorOffset: -1, limit: 1    | 2  | 1
          anchor: ID2, anchorOffset: -5, limit: 2    | 12 | 0
          anchor: ID2, anchorOffset: 5               |    | 6
          anchorOffset: 2                            | 123 | 0
          """)
  void pagesAsTheRfcSays(String paging, String expected, int position) throws Exception {
    String arguments =
        paging.replace("ID2", "'" + ids.get(1) + "'").replace("ID3", "'" + ids.get(2) + "'");
    assertThat(numbers(arguments)).isEqualTo(Objects.toString(expected, ""));
    JsonObject response = jmap.call("Email/query", arguments + ", calculateTotal: true");
    assertThat(response.get("position").getAsInt()).isEqualTo(position);
    assertThat(response.get("total").getAsInt()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          anchor: absent                               | anchorNotFound
          anchor: 3                                    | invalidArguments
          filter: {text: a}, limit: -1                 | invalidArguments
          filter: {text: a}, position: 1.5             | invalidArguments
          filter: {text: a, inMailbox: "999999"}       | invalidArguments
          """)
  void aWrongArgumentIsNamed(String arguments, String error) throws Exception {
    assertThat(jmap.call("Email/query", arguments).get("type").getAsString()).isEqualTo(error);
  }

  @Test
  void aMailboxIdIsComparedAsAnId() throws Exception {
    String inbox = "'0" + imap.mailboxId("INBOX") + "'";
    assertThat(numbers("filter: {text: bonn, inMailbox: " + inbox + "}")).isEqualTo("12");
    assertThat(numbers("filter: {text: bonn, inMailboxOtherThan: [" + inbox + "]}")).isEmpty();
  }

  @Test
  void aFilterMayBeAsDeepAsTheLimit() throws Exception {
    IntFunction<String> nested =
        depth ->
            "filter: "
                + "{operator: AND, conditions: [".repeat(depth - 1)
                + "{body: wien}"
                + "]}".repeat(depth - 1);
    assertThat(numbers(nested.apply(256))).isEqualTo("3");
    assertThat(jmap.call("Email/query", nested.apply(257)).get("type").getAsString())
        .isEqualTo("unsupportedFilter");
    assertThat(Served.complete().admin().get("/metrics")).contains("JMAP_RFC8621_Email_query");
  }

  @Test
  void markupIsNeitherSearchedNorShown() throws Exception {
    imap.append(
        "INBOX", "Content-Type: text/html\r\n\r\n<table><tr><td>A <b>table</b> for two<tbody>\r\n");
    assertThat(imap.numbers("SEARCH BODY tbody")).containsExactly(4);
    assertThat(jmap.query("filter: {body: tbody}")).isEmpty();
    String snippets =
        "filter: {body: table}, emailIds: ['" + jmap.query("filter: {body: table}").get(0) + "']";
    assertThat(
            jmap.call("SearchSnippet/get", snippets)
                .getAsJsonArray("list")
                .get(0)
                .getAsJsonObject()
                .get("preview")
                .getAsString())
        .isEqualTo("A <mark>table</mark> for two");
  }

  @Test
  void anUnknownCollationIsRefused() throws Exception {
    assertThat(
            jmap.call("Email/query", "sort: [{property: subject, collation: 'x;y'}]").get("type"))
        .hasToString("\"unsupportedSort\"");
  }

  @Test
  void aSnippetMarksTheMatchAndEscapesTheMail() throws Exception {
    JsonObject snippet =
        jmap.call(
                "SearchSnippet/get",
                "filter: {text: 'СЧЁТ bonn'}, emailIds: ['" + ids.get(0) + "']")
            .getAsJsonArray("list")
            .get(0)
            .getAsJsonObject();
    assertThat(snippet.get("subject").getAsString()).isEqualTo("Re: <mark>счёт</mark> &lt;b&gt;");
    assertThat(snippet.get("preview").getAsString())
        .isEqualTo("Köln &amp; &lt;i&gt;<mark>Bonn</mark>&lt;/i&gt;");
  }

  @Test
  void anotherUserSeesMailOnlyWithTheRightToRead() throws Exception {
    try (Imap other = Served.complete().newUser()) {
      Jmap stranger = new Jmap(Served.complete(), other.user);
      String inbox = imap.mailboxId("INBOX");
      String snippets = "filter: {text: bonn}, emailIds: ['" + ids.get(0) + "']";
      imap.ok("SETACL INBOX " + other.user + " l");
      assertThat(stranger.query("filter: {text: bonn}")).isEmpty();
      assertThat(stranger.query("filter: {text: bonn, inMailbox: '" + inbox + "'}")).isEmpty();
      assertThat(stranger.call("SearchSnippet/get", snippets).getAsJsonArray("list")).isEmpty();
      assertThat(
              stranger
                  .call("Email/query", "filter: {text: bonn}, accountId: '" + jmap.account + "'")
                  .get("type"))
          .hasToString("\"accountNotFound\"");

      imap.ok("SETACL INBOX " + other.user + " r");
      assertThat(stranger.query("filter: {text: bonn}")).isEqualTo(ids.subList(0, 2));
      assertThat(stranger.call("SearchSnippet/get", snippets).getAsJsonArray("list")).hasSize(1);
    }
  }

  @Test
  void aClientLibraryReadsTheAnswer() throws Exception {
    HttpUrl session =
        HttpUrl.get("http://127.0.0.1:" + Served.complete().port("JMAP") + "/jmap/session");
    try (JmapClient client = new JmapClient(imap.user, James.PASSWORD, session)) {
      QueryEmailMethodCall call =
          QueryEmailMethodCall.builder()
              .accountId(jmap.account)
              .filter(EmailFilterCondition.builder().text("KÖLN").build())
              .build();
      assertThat(client.call(call).get().getMain(QueryEmailMethodResponse.class).getIds())
          .containsExactly(ids.get(0), ids.get(1));
    }
  }
}
