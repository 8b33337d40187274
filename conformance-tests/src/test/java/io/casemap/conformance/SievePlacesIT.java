package io.casemap.conformance;

import static io.casemap.conformance.PostOffice.ERROR_NOTICE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * For any lists of actions, one for each recipient of a mail, the mail ends in exactly the places
 * that RFC 5228, RFC 5230 and RFC 5429 give.
 */
class SievePlacesIT {
  private static final int RECIPIENTS = 25;
  private static final int MOST_ACTIONS = 5;
  private static final String LONGEST = "L".repeat(200);

  private enum Kind {
    STORE,
    REDIRECT,
    DISCARD,
    REJECT,
    VACATION,
    UNUSABLE
  }

  /** In a command, {0} and {1} stand for two other users. {@code place} is a folder, or 0 or 1. */
  private record Action(Kind kind, String command, String place) {}

  private static final List<Action> USUAL =
      List.of(
          new Action(Kind.STORE, "keep", "INBOX"),
          new Action(Kind.DISCARD, "discard", ""),
          new Action(Kind.REDIRECT, "redirect \"{0}\"", "0"),
          new Action(Kind.REDIRECT, "redirect \"Ann <{0}>\"", "0"),
          new Action(Kind.REDIRECT, "redirect \"{1}\"", "1"),
          new Action(Kind.REJECT, "reject \"No\"", ""),
          new Action(Kind.VACATION, "vacation \"Away\"", ""),
          fileInto("INBOX", "INBOX"),
          fileInto("inBox", "INBOX"),
          fileInto("A", "A"),
          fileInto(".A", "A"),
          fileInto("A.B", "A.B"),
          fileInto("A/B", "A.B"),
          fileInto("INBOX/C", "INBOX.C"),
          fileInto("Счёт #1", "&BCEERwRRBEI- #1"),
          fileInto(LONGEST, LONGEST));

  private static final List<Action> UNUSABLE =
      Stream.concat(
              Stream.of(
                      "Sale 50%",
                      "a*", "#chat", "", " ", "A..B", "A/ /B", "A/", "a\nb", LONGEST + "L")
                  .map(name -> "fileinto \"" + name + "\""),
              Stream.of("redirect \"a@[nowhere]\"", "redirect \"a@[1.2]\""))
          .map(command -> new Action(Kind.UNUSABLE, command, ""))
          .toList();

  private static Action fileInto(String written, String folder) {
    return new Action(Kind.STORE, "fileinto \"" + written + "\"", folder);
  }

  /** The plain reference. */
  private record Expected(
      Set<String> folders, Set<String> redirects, boolean reply, boolean error) {
    static Expected of(List<Action> actions) {
      List<Kind> kinds = actions.stream().map(Action::kind).collect(Collectors.toList());
      boolean discards = kinds.removeIf(Kind.DISCARD::equals);
      if ((kinds.contains(Kind.REJECT) && kinds.size() > 1)
          || Collections.frequency(kinds, Kind.VACATION) > 1) {
        return new Expected(Set.of("INBOX"), Set.of(), false, true);
      }
      Set<String> folders = places(actions, Kind.STORE);
      boolean error = kinds.contains(Kind.UNUSABLE);
      if (error || (!discards && kinds.stream().allMatch(Kind.VACATION::equals))) {
        folders.add("INBOX");
      }
      boolean reply = kinds.contains(Kind.REJECT) || kinds.contains(Kind.VACATION);
      return new Expected(folders, places(actions, Kind.REDIRECT), reply, error);
    }

    private static Set<String> places(List<Action> actions, Kind kind) {
      return actions.stream()
          .filter(action -> action.kind() == kind)
          .map(Action::place)
          .collect(Collectors.toCollection(HashSet::new));
    }
  }

  private record Recipient(String user, String script, Expected expected) {}

  private static List<Action> actions(Random random) {
    return Stream.generate(() -> random.nextInt(8) == 0 ? UNUSABLE : USUAL)
        .limit(random.nextInt(MOST_ACTIONS + 1))
        .map(choices -> choices.get(random.nextInt(choices.size())))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void theMailEndsWhereTheRfcsSay(long seed) throws Exception {
    PostOffice post = new PostOffice(James.withPlugin());
    Random random = new Random(seed);
    String sender = post.james().admin.newUser();
    List<String> targets = List.of(post.james().admin.newUser(), post.james().admin.newUser());
    List<Recipient> recipients = new ArrayList<>();
    for (int i = 0; i < RECIPIENTS; i++) {
      List<Action> actions = actions(random);
      String script =
          actions.stream()
              .map(action -> action.command() + "; ")
              .collect(Collectors.joining())
              .replace("{0}", targets.get(0))
              .replace("{1}", targets.get(1));
      recipients.add(new Recipient(post.userWith(script), script, Expected.of(actions)));
    }
    String[] users = recipients.stream().map(Recipient::user).toArray(String[]::new);
    post.send(sender, "To: " + String.join(",\r\n ", users) + "\r\n\r\nPrecious\r\n", users);

    try (Imap replies = inbox(post, sender);
        Imap first = inbox(post, targets.get(0));
        Imap second = inbox(post, targets.get(1))) {
      for (Recipient recipient : recipients) {
        String user = recipient.user();
        Expected expected = recipient.expected();
        String redirected = "SEARCH BODY Precious HEADER X-Sieve-Redirected-From " + user;
        assertThat(post.places(user, "BODY Precious"))
            .as(recipient.script())
            .containsExactlyInAnyOrderElementsOf(expected.folders());
        assertThat(
                List.of(
                    post.places(user, ERROR_NOTICE).size(),
                    replies.numbers("SEARCH FROM " + user).size(),
                    first.numbers(redirected).size(),
                    second.numbers(redirected).size()))
            .as("notices, replies and redirects of " + recipient.script())
            .containsExactly(
                expected.error() ? 1 : 0,
                expected.reply() ? 1 : 0,
                expected.redirects().contains("0") ? 1 : 0,
                expected.redirects().contains("1") ? 1 : 0);
      }
    }
  }

  private static Imap inbox(PostOffice post, String user) throws Exception {
    return new Imap(post.james(), user).with(List.of());
  }
}
