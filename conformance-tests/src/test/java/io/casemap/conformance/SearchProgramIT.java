package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random search programs over every key, against a plain evaluator. */
class SearchProgramIT {
  private static final List<String> WORDS = List.of("счёт", "Réunion", "alpha", "ΟΔΟΣ");
  private static final List<String> FIELDS =
      List.of("From", "To", "Cc", "Bcc", "Subject", "X-Note");
  private static final List<String> FLAGS =
      List.of("\\Answered", "\\Deleted", "\\Draft", "\\Flagged", "\\Seen", "$Work");
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("dd-MMM-yyyy", Locale.US);
  private static final int MESSAGES = 60;

  private final Random random = new Random(12);
  private final OffsetDateTime midnight =
      LocalDate.now(ZoneOffset.UTC).minusDays(9).atStartOfDay().atOffset(ZoneOffset.UTC);
  private final List<Mail> mails = new ArrayList<>();
  private Set<Integer> saved = Set.of();

  private record Mail(
      int uid,
      Map<String, String> fields,
      String body,
      Set<String> flags,
      OffsetDateTime arrival,
      Optional<OffsetDateTime> sent) {
    String text() {
      StringBuilder text = new StringBuilder();
      fields.forEach((name, value) -> text.append(name).append(": ").append(value).append("\r\n"));
      sent.ifPresent(
          date ->
              text.append("Date: ")
                  .append(DateTimeFormatter.RFC_1123_DATE_TIME.format(date))
                  .append("\r\n"));
      return text + "Content-Type: text/plain; charset=utf-8\r\n\r\n" + body + "\r\n";
    }

    int size() {
      return text().getBytes(UTF_8).length;
    }
  }

  private record Key(String text, Predicate<Mail> test) {}

  @Test
  void theServerAgreesWithThePlainEvaluator() throws Exception {
    try (Imap imap = Endpoints.withPlugin().newUser()) {
      fill(imap);
      int partial = 0;
      for (int i = 0; i < 600; i++) {
        Key key = all(1 + random.nextInt(3), 3);
        List<Integer> expected = mails.stream().filter(key.test).map(Mail::uid).toList();
        String command = (i % 4 == 0 ? "UID SORT (SIZE) UTF-8 " : "UID SEARCH ") + key.text;
        assertThat(imap.numbers(command)).as(command).containsExactlyInAnyOrderElementsOf(expected);
        if (i % 20 == 0) {
          imap.ok("SEARCH RETURN (SAVE) " + key.text);
          saved = Set.copyOf(expected);
        }
        partial += expected.isEmpty() || expected.size() == mails.size() ? 0 : 1;
      }
      assertThat(partial).isGreaterThan(300);
    }
  }

  private void fill(Imap imap) throws IOException {
    for (int uid = 1; uid <= MESSAGES; uid++) {
      Map<String, String> fields = new TreeMap<>();
      FIELDS.stream()
          .filter(name -> random.nextInt(4) > 0)
          .forEach(name -> fields.put(name, pick(WORDS) + " <x@example.org>"));
      Set<String> flags =
          FLAGS.stream().filter(flag -> random.nextBoolean()).collect(Collectors.toSet());
      Optional<OffsetDateTime> sent =
          Optional.of(
                  nearMidnight().withOffsetSameLocal(ZoneOffset.ofHours(random.nextInt(25) - 12)))
              .filter(date -> random.nextInt(8) > 0);
      Mail mail =
          new Mail(
              uid,
              fields,
              pick(WORDS) + " ".repeat(random.nextInt(99)),
              flags,
              nearMidnight(),
              sent);
      imap.ok(
          "APPEND INBOX ("
              + String.join(" ", flags)
              + ") \""
              + DAY.format(mail.arrival)
              + DateTimeFormatter.ofPattern(" HH:mm:ss").format(mail.arrival)
              + " +0000\" "
              + Wire.literal(mail.text()));
      mails.add(mail);
    }
    imap.ok("SELECT INBOX");
    imap.ok("STORE 1:9 +FLAGS (\\Deleted)");
    imap.ok("UID EXPUNGE 1:9");
    mails.removeIf(mail -> mail.uid <= 9);
  }

  /** On the hour or half hour, within two hours of one of four midnights. */
  private OffsetDateTime nearMidnight() {
    return midnight.plusDays(random.nextInt(4)).plusMinutes(30L * (random.nextInt(9) - 4));
  }

  private Key all(int count, int depth) {
    List<Key> keys = Stream.generate(() -> key(depth)).limit(count).toList();
    return new Key(
        keys.stream().map(Key::text).collect(Collectors.joining(" ")),
        mail -> keys.stream().allMatch(key -> key.test.test(mail)));
  }

  private Key key(int depth) {
    switch (random.nextInt(depth == 0 ? 4 : 8)) {
      case 0:
        return textKey();
      case 1:
        return flagKey();
      case 2:
        return dateKey();
      case 3:
        return numberKey();
      case 4:
        Key negated = key(depth - 1);
        return new Key("NOT " + negated.text, negated.test.negate());
      case 5:
        Key both = all(2, depth - 1);
        return new Key("(" + both.text + ")", both.test);
      default:
        Key left = key(depth - 1);
        Key right = key(depth - 1);
        return new Key("OR " + left.text + " " + right.text, left.test.or(right.test));
    }
  }

  private Key textKey() {
    String word = pick(WORDS);
    String needle = " \"" + word.toUpperCase(Locale.ROOT) + "\"";
    String field = pick(FIELDS);
    return switch (random.nextInt(6)) {
      case 0 -> new Key("BODY" + needle, mail -> mail.body.contains(word));
      case 1 -> new Key("TEXT" + needle, mail -> mail.text().contains(word));
      case 2 -> new Key("HEADER " + field + " \"\"", mail -> mail.fields.containsKey(field));
      default ->
          new Key(
              (field.startsWith("X-") ? "HEADER " : "") + field + needle,
              mail -> mail.fields.getOrDefault(field, "").contains(word));
    };
  }

  private Key flagKey() {
    String flag = pick(FLAGS);
    String name = flag.startsWith("$") ? "KEYWORD " + flag : flag.substring(1);
    return switch (random.nextInt(12)) {
      case 0 -> new Key("RECENT", mail -> true);
      case 1 -> new Key("OLD", mail -> false);
      case 2 -> new Key("NEW", mail -> !mail.flags.contains("\\Seen"));
      case 3, 4, 5, 6 -> new Key("UN" + name, mail -> !mail.flags.contains(flag));
      default -> new Key(name, mail -> mail.flags.contains(flag));
    };
  }

  private Key dateKey() {
    if (random.nextInt(3) == 0) {
      // Ten minutes from any arrival, which is the time that the test has.
      OffsetDateTime cut = nearMidnight().plusMinutes(10);
      long seconds = Duration.between(cut, OffsetDateTime.now()).toSeconds();
      return random.nextBoolean()
          ? new Key("YOUNGER " + seconds, mail -> mail.arrival.isAfter(cut))
          : new Key("OLDER " + seconds, mail -> mail.arrival.isBefore(cut));
    }
    LocalDate day = nearMidnight().toLocalDate();
    int relation = random.nextInt(3);
    String text = List.of("BEFORE ", "ON ", "SINCE ").get(relation) + DAY.format(day);
    Predicate<LocalDate> test =
        List.<Predicate<LocalDate>>of(day::isAfter, day::equals, other -> !other.isBefore(day))
            .get(relation);
    return random.nextBoolean()
        ? new Key(text, mail -> test.test(mail.arrival.toLocalDate()))
        : new Key(
            "SENT" + text,
            mail -> mail.sent.map(OffsetDateTime::toLocalDate).filter(test).isPresent());
  }

  private Key numberKey() {
    int low = 1 + random.nextInt(mails.size());
    int high = low + random.nextInt(30);
    int size = pick(mails).size();
    Set<Integer> savedNow = saved;
    return switch (random.nextInt(8)) {
      case 0 -> new Key("LARGER " + size, mail -> mail.size() > size);
      case 1 -> new Key("SMALLER " + size, mail -> mail.size() < size);
      case 2 -> new Key("UID " + low + ":" + high, mail -> mail.uid >= low && mail.uid <= high);
      case 3 -> new Key("UID " + low + ":*", mail -> mail.uid >= low);
      case 4 -> new Key(low + ":*", mail -> mails.indexOf(mail) + 1 >= low);
      case 5 -> new Key(low + ",*", mail -> mails.indexOf(mail) + 1 == low || mail.uid == MESSAGES);
      case 6 -> new Key(pick(List.of("$", "UID $")), mail -> savedNow.contains(mail.uid));
      default -> new Key("ALL", mail -> true);
    };
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
