package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.Collation;
import io.casemap.jakarta.CollatedMail;
import io.casemap.mail.Query;
import io.casemap.mail.SortKey;
import io.casemap.mail.ThreadAlgorithm;
import jakarta.mail.FetchProfile;
import jakarta.mail.Flags;
import jakarta.mail.Folder;
import jakarta.mail.FolderClosedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Session;
import jakarta.mail.Store;
import jakarta.mail.search.AndTerm;
import jakarta.mail.search.BodyTerm;
import jakarta.mail.search.FlagTerm;
import jakarta.mail.search.NotTerm;
import jakarta.mail.search.OrTerm;
import jakarta.mail.search.SearchException;
import jakarta.mail.search.SearchTerm;
import jakarta.mail.search.SubjectTerm;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Stream;
import org.eclipse.angus.mail.imap.IMAPFolder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the Jakarta Mail adapter fetches from James, and what it does when that goes wrong. */
class JakartaMailFetchIT {
  private static final CollatedMail MAIL = CollatedMail.using(Collation.UNICODE_CASEMAP);
  private static final int BLOCK = 16_384;
  private static final String LONG =
      "Subject: keep\r\n\r\n" + "fourteen chars\r\n".repeat(3 * BLOCK / 16) + "keep\r\n";
  private static final List<String> MESSAGES = List.of(LONG, Messages.withSubject("keep"));

  private final List<Store> stores = new ArrayList<>();
  private ImapRelay relay;
  private Imap imap;

  @BeforeEach
  void connect() throws Exception {
    relay = new ImapRelay(James.stockForClients());
    imap = new Imap(James.stockForClients());
  }

  @AfterEach
  void disconnect() throws Exception {
    for (Store store : stores) {
      store.close();
    }
    imap.close();
    relay.close();
  }

  private Folder open(String... settings) throws MessagingException {
    Properties properties = new Properties();
    properties.setProperty("mail.imap.timeout", "30000");
    Stream.of(settings).map(each -> each.split("=")).forEach(kv -> properties.put(kv[0], kv[1]));
    Store store = Session.getInstance(properties).getStore("imap");
    store.connect("127.0.0.1", relay.port(), imap.user, James.PASSWORD);
    stores.add(store);
    Folder inbox = store.getFolder("INBOX");
    inbox.open(Folder.READ_WRITE);
    return inbox;
  }

  private static List<Integer> numbers(Message[] messages) {
    return Stream.of(messages).map(Message::getMessageNumber).toList();
  }

  enum Call {
    MATCH,
    FOLDER_SEARCH,
    BULK_SEARCH;

    List<Integer> run(Folder folder, Message[] all, SearchTerm term) throws MessagingException {
      return switch (this) {
        case MATCH -> all[0].match(term) ? List.of(1) : List.of();
        case FOLDER_SEARCH -> numbers(folder.search(term));
        case BULK_SEARCH -> numbers(MAIL.search(all, term));
      };
    }
  }

  private static List<SearchTerm> treesOver(SearchTerm term) {
    return List.of(
        term,
        new NotTerm(term),
        new NotTerm(new AndTerm(term, term)),
        new OrTerm(new NotTerm(term), term));
  }

  private void assertFailsWhenCut(Call call, SearchTerm term, int octets) throws Exception {
    Folder inbox = open();
    Message[] all = inbox.getMessages();
    relay.cutAfter(octets);
    assertThatThrownBy(() -> call.run(inbox, all, term)).isInstanceOf(FolderClosedException.class);
    assertThatThrownBy(() -> call.run(inbox, all, term)).isInstanceOf(FolderClosedException.class);
  }

  @ParameterizedTest
  @EnumSource
  void aLostConnectionReachesTheCaller(Call call) throws Exception {
    imap.with(MESSAGES);
    for (SearchTerm term : treesOver(MAIL.subject("KEEP"))) {
      assertFailsWhenCut(call, term, 0);
    }
    for (SearchTerm term : treesOver(MAIL.body("KEEP"))) {
      assertFailsWhenCut(call, term, 2 * BLOCK);
    }
  }

  @Test
  void searchAlsoReportsWhatTheClientsOwnTermsWouldSwallow() throws Exception {
    imap.with(MESSAGES);
    for (SearchTerm own :
        List.of(
            new SubjectTerm("keep"),
            new BodyTerm("keep"),
            new FlagTerm(new Flags(Flags.Flag.SEEN), false))) {
      assertFailsWhenCut(Call.BULK_SEARCH, new NotTerm(own), 40);
      Message[] all = open().getMessages();
      relay.refuse("FETCH");
      assertThatThrownBy(() -> MAIL.search(all, new NotTerm(own)))
          .hasMessage("the server did not send message 1");
      relay.refuse("nothing");
      assertThat(MAIL.search(all, new NotTerm(own))).isEmpty();
    }
  }

  @Test
  void searchReportsAConnectionLostUnderAProgramsOwnTerm() throws Exception {
    imap.with(MESSAGES);
    SearchTerm own =
        new SearchTerm() {
          @Override
          public boolean match(Message message) {
            relay.cutAfter(0);
            return new BodyTerm("keep").match(message);
          }
        };
    Message[] all = open().getMessages();
    assertThatThrownBy(() -> MAIL.search(all, new NotTerm(own)))
        .isInstanceOf(FolderClosedException.class);
  }

  @Test
  void anAttachedMessageIsReadWithoutSettingSeen() throws Exception {
    String part = "--b\r\nContent-Type: message/rfc822\r\n\r\n" + LONG + "\r\n--b--\r\n";
    imap.with(List.of("Content-Type: multipart/mixed; boundary=b\r\n\r\n" + part));
    Multipart parts = (Multipart) open().getMessage(1).getContent();
    Message attached = (Message) parts.getBodyPart(0).getContent();
    assertThat(attached.match(new AndTerm(MAIL.subject("KEEP"), MAIL.body("KEEP")))).isTrue();
    assertThat(imap.numbers("SEARCH SEEN")).isEmpty();
    relay.cutAfter(BLOCK);
    assertThatThrownBy(() -> attached.match(MAIL.body("KEEP")))
        .isInstanceOf(FolderClosedException.class);
  }

  @ParameterizedTest
  @EnumSource
  void aRefusedFetchReachesTheCaller(Call call) throws Exception {
    imap.with(MESSAGES);
    SearchTerm term = new NotTerm(MAIL.body("KEEP"));
    List<String> refusals =
        call == Call.BULK_SEARCH ? List.of("BODY") : List.of("[]<0", "[]<" + 2 * BLOCK);
    for (String refused : refusals) {
      Folder inbox = open();
      Message[] all = inbox.getMessages();
      relay.refuse(refused);
      assertThatThrownBy(() -> call.run(inbox, all, term)).isInstanceOf(MessagingException.class);
      relay.refuse("nothing");
      assertThat(call.run(inbox, all, term)).isEmpty();
    }
  }

  @Test
  void aBodyMayEndAnywhere() throws Exception {
    String header = "Subject: xxx\r\n\r\n";
    imap.with(List.of(header, header + "fourteen chars\r\n".repeat(2 * BLOCK / 16 - 1)));
    assertThat(open().search(new NotTerm(MAIL.body("keep")))).hasSize(2);
  }

  @ParameterizedTest
  @EnumSource
  void orderingReportsALostConnection(SortKey key) throws Exception {
    imap.with(MESSAGES);
    Message[] compared = open().getMessages();
    relay.cutAfter(0);
    assertThatThrownBy(() -> Arrays.sort(compared, MAIL.comparator(key.ascending())))
        .isInstanceOf(UncheckedIOException.class)
        .hasRootCauseInstanceOf(FolderClosedException.class);
    Message[] sorted = open().getMessages();
    relay.cutAfter(0);
    assertThatThrownBy(() -> MAIL.sort(sorted, key.ascending()))
        .isInstanceOf(FolderClosedException.class);
    assertThatThrownBy(() -> MAIL.thread(sorted, ThreadAlgorithm.REFERENCES))
        .isInstanceOf(FolderClosedException.class);
  }

  @Test
  void anExpungeThatTheClientHasNotHeardOfIsNoFailure() throws Exception {
    imap.with(MESSAGES);
    Message forHeader = open().getMessage(1);
    Message forBody = open().getMessage(1);
    assertThat(forBody.match(MAIL.subject("keep"))).isTrue();
    Folder searched = open();
    Message[] bulk = open().getMessages();
    Message[] compared = open().getMessages();
    imap.ok("STORE 1 +FLAGS (\\Deleted)");
    imap.ok("EXPUNGE");

    assertThat(forHeader.match(MAIL.subject("keep"))).isFalse();
    assertThat(forBody.match(MAIL.body("keep"))).isFalse();
    assertThat(numbers(searched.search(MAIL.body("keep")))).containsExactly(2);
    assertThat(numbers(MAIL.search(bulk, new NotTerm(new BodyTerm("absent"))))).containsExactly(2);
    Arrays.sort(compared, MAIL.comparator(SortKey.SIZE.descending()));
    assertThat(numbers(compared)).containsExactly(2, 1);
  }

  @Test
  void theClientsOwnBodyTermIsFetchedInBulkAndSetsNoFlag() throws Exception {
    imap.with(Messages.exampleInbox());
    SearchTerm term = new OrTerm(MAIL.subject("СЧЁТ"), new NotTerm(new BodyTerm("köln")));
    List<Integer> found = numbers(MAIL.search(open().getMessages(), term));
    assertThat(relay.fetches()).as("headers, UIDs and bodies").isEqualTo(3);
    assertThat(imap.numbers("SEARCH SEEN")).isEmpty();
    assertThat(found).isEqualTo(numbers(open().search(term))).isNotEmpty().doesNotContain(3);
  }

  @Test
  void aSessionThatForbidsSearchingOnTheClientLeavesTwoWays() throws Exception {
    imap.with(MESSAGES);
    Folder inbox = open("mail.imap.throwsearchexception=true");
    SearchTerm term = MAIL.subject("KEEP");
    assertThatThrownBy(() -> inbox.search(term)).isInstanceOf(SearchException.class);
    assertThat(inbox.search(term, inbox.getMessages())).hasSize(2);
    assertThat(MAIL.search(inbox.getMessages(), term)).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nothing", "search", "whole", "whole and header"})
  void allowutf8ChangesNoAnswerWhateverWasFetchedBefore(String before) throws Exception {
    imap.with(
        List.of(
            "Subject: Köln\r\n\r\nLatin-1\r\n",
            Messages.octets("Subject: Köln\r\nContent-Type: text/plain; charset=koi8-r\r\n\r\nx"),
            Messages.withSubject("Bonn")));
    Folder inbox = open("mail.mime.allowutf8=true");
    Message[] all = inbox.getMessages();
    if (before.equals("search")) {
      assertThat(numbers(MAIL.search(all, MAIL.body("latin")))).containsExactly(1);
      assertThat(all[0].getHeader("Subject"))
          .isEqualTo(open("mail.mime.allowutf8=true").getMessage(1).getHeader("Subject"));
    }
    if (before.startsWith("whole")) {
      fetch(inbox, IMAPFolder.FetchProfileItem.MESSAGE);
    }
    if (before.endsWith("header")) {
      fetch(inbox, IMAPFolder.FetchProfileItem.HEADERS, FetchProfile.Item.FLAGS);
    }
    for (SearchTerm term : List.of(MAIL.subject("KÖLN"), MAIL.text("KÖLN"))) {
      assertThat(numbers(inbox.search(term))).containsExactly(1, 2);
      assertThat(numbers(MAIL.search(all, term))).containsExactly(1, 2);
    }
    assertThat(numbers(MAIL.sort(all, SortKey.SUBJECT.ascending()))).containsExactly(3, 1, 2);
    assertThat(imap.numbers("SEARCH SEEN")).isEmpty();
  }

  private static void fetch(Folder folder, FetchProfile.Item... items) throws MessagingException {
    FetchProfile profile = new FetchProfile();
    Stream.of(items).forEach(profile::add);
    folder.fetch(folder.getMessages(), profile);
  }

  @Test
  void fortyPhotosAreSearchedInASmallHeap() throws Exception {
    byte[] photo = new byte[3 << 20];
    new Random(1).nextBytes(photo);
    System.arraycopy(new byte[] {-1, -40, -1, -32, 0}, 0, photo, 0, 5);
    imap.with(List.of(Documents.attach("photo.jpg", photo)));
    for (int i = 1; i < 40; i++) {
      imap.ok("COPY 1 INBOX");
    }
    Shell shell =
        Shell.run(
            "'%s' -Xmx64m -XX:TieredStopAtLevel=1 -cp '%s' '%s' %s %s"
                .formatted(
                    Project.JAVA,
                    System.getProperty("java.class.path"),
                    PhotoSearch.class.getName(),
                    relay.port(),
                    imap.user));
    assertThat(shell.out()).as(shell.errors()).isEqualTo("0\n40\n0\n");
    assertThat(relay.octetsSent()).isLessThan(20L << 20);
    imap.ok("STORE 1:* +FLAGS (\\Deleted)");
    imap.ok("CLOSE");
  }

  /** Takes a port and a user, and prints the number of hits of each search. */
  static final class PhotoSearch {
    public static void main(String[] args) throws MessagingException {
      CollatedMail mail = CollatedMail.using(Collation.UNICODE_CASEMAP);
      try (Store store = Session.getInstance(new Properties()).getStore("imap")) {
        store.connect("127.0.0.1", Integer.parseInt(args[0]), args[1], James.PASSWORD);
        Folder inbox = store.getFolder("INBOX");
        inbox.open(Folder.READ_ONLY);
        for (String query : List.of("from:nobody body:file", "body:PHOTO.JPG", "body:absent")) {
          System.out.println(
              mail.search(inbox.getMessages(), mail.matching(Query.parse(query))).length);
        }
      }
    }
  }
}
