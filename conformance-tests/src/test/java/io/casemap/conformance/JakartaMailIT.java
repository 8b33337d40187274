package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.Collation;
import io.casemap.jakarta.CollatedMail;
import io.casemap.mail.SortCriterion;
import io.casemap.mail.SortKey;
import io.casemap.mail.ThreadAlgorithm;
import jakarta.mail.Flags;
import jakarta.mail.Folder;
import jakarta.mail.FolderClosedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Store;
import jakarta.mail.search.AndTerm;
import jakarta.mail.search.BodyTerm;
import jakarta.mail.search.FlagTerm;
import jakarta.mail.search.FromStringTerm;
import jakarta.mail.search.NotTerm;
import jakarta.mail.search.OrTerm;
import jakarta.mail.search.SearchTerm;
import jakarta.mail.search.SubjectTerm;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.eclipse.angus.mail.imap.IMAPFolder;
import org.eclipse.angus.mail.imap.SortTerm;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Jakarta Mail's client: against the plugin, and with our adapter against stock James. */
class JakartaMailIT {
  private static final CollatedMail MAIL = CollatedMail.using(Collation.UNICODE_CASEMAP);

  private final ByteArrayOutputStream trace = new ByteArrayOutputStream();
  private final List<Store> stores = new ArrayList<>();

  @AfterEach
  void disconnect() throws MessagingException {

    for (Store store : stores) {
      store.close();
    }
  }

  private IMAPFolder open(James james, String user) throws MessagingException {
    Properties properties = new Properties();
    properties.setProperty("mail.imap.timeout", "30000");
    Session session = Session.getInstance(properties);
    session.setDebugOut(new PrintStream(trace, true, UTF_8));
    session.setDebug(true);
    Store store = session.getStore("imap");
    store.connect("127.0.0.1", james.setup.imapPort, user, James.PASSWORD);
    stores.add(store);
    IMAPFolder inbox = (IMAPFolder) store.getFolder("INBOX");
    inbox.open(Folder.READ_WRITE);
    return inbox;
  }

  private static List<Integer> numbers(Message[] messages) {
    return Stream.of(messages).map(Message::getMessageNumber).toList();
  }

  private long fetchCommands() {
    return trace
        .toString(UTF_8)
        .lines()
        .filter(line -> line.matches("[A-Z]+\\d+ FETCH .*"))
        .count();
  }

  @Test
  void theClientsOwnSearchAndSortReachThePlugin() throws Exception {
    try (Imap imap = new Imap(James.withPlugin()).with(Messages.exampleInbox())) {
      IMAPFolder inbox = open(James.withPlugin(), imap.user);
      SearchTerm term =
          new OrTerm(
              new SearchTerm[] {
                new SubjectTerm("RÉUNION"), new FromStringTerm("ΕΛΈΝΗ"), new BodyTerm("手順1")
              });
      assertThat(numbers(inbox.search(term))).containsExactly(2, 4, 5, 6);
      assertThat(
              numbers(
                  inbox.getSortedMessages(
                      new SortTerm[] {SortTerm.SUBJECT, SortTerm.REVERSE, SortTerm.DATE}, term)))
          .containsExactly(5, 2, 4, 6);
      assertThat(fetchCommands()).as("the server did the work").isZero();
    }
  }

  @Test
  void clientSideAnswersOnStockJamesEqualThePlugins() throws Exception {
    List<String> messages = Messages.varied(60);
    try (Imap plugin = new Imap(James.withPlugin()).with(messages);
        Imap stock = new Imap(James.stockForClients()).with(messages)) {
      assertThat(stock.status("SORT (DATE) UTF-8 ALL")).startsWith("a BAD");
      Message[] all = open(James.stockForClients(), stock.user).getMessages();
      for (SortKey key : SortKey.values()) {
        SortCriterion[] criteria = {key.descending(), SortKey.DATE.ascending()};
        assertThat(numbers(MAIL.sort(all, criteria)))
            .as("%s", key)
            .isEqualTo(plugin.numbers("SORT (REVERSE " + key + " DATE) UTF-8 ALL"));
        assertThat(MAIL.sort(all, criteria)).isSortedAccordingTo(MAIL.comparator(criteria));
      }
      for (ThreadAlgorithm algorithm : ThreadAlgorithm.values()) {
        List<String> order = new ArrayList<>();
        MAIL.thread(all, algorithm)
            .forEach(
                thread ->
                    thread.walk(
                        (node, depth) ->
                            node.message().ifPresent(m -> order.add("" + m.getMessageNumber()))));
        assertThat(order)
            .isEqualTo(
                List.of(
                    plugin
                        .answer("THREAD " + algorithm + " UTF-8 ALL")
                        .replaceAll("\\D+", " ")
                        .trim()
                        .split(" ")));
      }
      IMAPFolder unfetched = open(James.stockForClients(), stock.user);
      for (String text : List.of("СЧЁТ", "invoice", "INVOICE", "Réunion")) {
        SearchTerm term =
            new OrTerm(
                new AndTerm(MAIL.subject(text), new NotTerm(MAIL.from(text))), MAIL.body(text));
        List<Integer> expected =
            plugin.numbers(
                "SEARCH OR (SUBJECT \"%1$s\" NOT FROM \"%1$s\") BODY \"%1$s\"".formatted(text));
        assertThat(numbers(unfetched.search(term))).isEqualTo(expected).isNotEmpty();
        assertThat(numbers(MAIL.search(all, term))).isEqualTo(expected);
        assertThat(numbers(MAIL.search(all, MAIL.text(text))))
            .isEqualTo(plugin.numbers("SEARCH TEXT \"" + text + "\""));
      }
      assertThat(stock.numbers("SEARCH SEEN")).isEmpty();
    }
  }

  @Test
  void aBulkOperationFetchesOnce() throws Exception {
    try (Imap stock = new Imap(James.stockForClients()).with(Messages.exampleInbox())) {
      Message[] all = open(James.stockForClients(), stock.user).getMessages();
      MAIL.sort(
          all, SortKey.SIZE.ascending(), SortKey.ARRIVAL.ascending(), SortKey.SUBJECT.ascending());
      MAIL.thread(all, ThreadAlgorithm.REFERENCES);
      assertThat(fetchCommands()).isEqualTo(1);
      SearchTerm unseen = new FlagTerm(new Flags(Flags.Flag.SEEN), false);
      assertThat(numbers(MAIL.search(all, new AndTerm(unseen, MAIL.body("KÖLN")))))
          .containsExactly(3);
      assertThat(fetchCommands()).isEqualTo(2);
    }
  }

  @Test
  void expungedMessagesAreLeftOutAndAClosedFolderIsAnError() throws Exception {
    try (Imap stock = new Imap(James.stockForClients()).with(Messages.exampleInbox())) {
      IMAPFolder inbox = open(James.stockForClients(), stock.user);
      Message[] all = inbox.getMessages();
      Message unread = open(James.stockForClients(), stock.user).getMessage(2);
      stock.ok("STORE 1 +FLAGS (\\Deleted)");
      stock.ok("EXPUNGE");
      assertThat(MAIL.sort(all, SortKey.DATE.ascending()))
          .containsExactly(Arrays.copyOfRange(all, 1, all.length));
      assertThat(MAIL.search(all, MAIL.subject("счёт"))).containsExactly(all[7]);
      assertThat(all[0].match(MAIL.subject("")))
          .isEqualTo(all[0].match(new SubjectTerm("")))
          .isFalse();

      unread.getFolder().close(false);
      assertThatThrownBy(() -> unread.match(MAIL.subject("")))
          .isInstanceOf(FolderClosedException.class);
      assertThatThrownBy(() -> unread.getFolder().search(MAIL.subject("")))
          .isInstanceOf(IllegalStateException.class);
      assertThatThrownBy(() -> MAIL.sort(new Message[] {unread}, SortKey.DATE.ascending()))
          .isInstanceOf(IllegalStateException.class);
    }
  }
}
