package io.casemap.jakarta;

import static java.util.Objects.requireNonNull;

import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.query.Candidates;
import io.casemap.mail.internal.query.Depth;
import io.casemap.mail.internal.query.ReadingOptions;
import io.casemap.mail.internal.text.MailRules;
import jakarta.mail.Folder;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The messages of one search, which are fetched only as far as the evaluator asks. */
final class MessageCandidates implements Candidates {
  private final List<Message> messages;
  private final ReadingOptions options;
  private final Set<MailRules> rules = new HashSet<>();
  private final boolean hasForeignTerms;

  MessageCandidates(List<Message> messages, ReadingOptions options, List<TermKey> otherTerms) {
    this.messages = messages;
    this.options = options;
    rules.add(options.rules());
    for (TermKey key : otherTerms) {
      if (key.term() instanceof CollatedTerm ours) {
        rules.add(ours.options().rules());
      }
    }
    hasForeignTerms = otherTerms.stream().anyMatch(key -> !(key.term() instanceof CollatedTerm));
  }

  @Override
  public int size() {
    return messages.size();
  }

  @Override
  public BitSet present() {
    BitSet present = new BitSet();
    for (int i = 0; i < messages.size(); i++) {
      present.set(i, !messages.get(i).isExpunged());
    }
    return present;
  }

  @Override
  public void read(BitSet wanted, Depth depth, Candidates.Reader reader) throws IOException {
    // A caller may pass a message twice.
    Map<Message, List<Integer>> indexes =
        wanted.stream()
            .boxed()
            .collect(Collectors.groupingBy(messages::get, LinkedHashMap::new, Collectors.toList()));
    try {
      Map<Folder, List<Message>> folders = Prefetch.byFolder(List.copyOf(indexes.keySet()));
      if (depth == Depth.WHOLE) {
        for (Map.Entry<Folder, List<Message>> each : folders.entrySet()) {
          List<Message> onServer =
              each.getValue().stream()
                  .filter(message -> Angus.isImap(message) && !AngusImap.isInMemory(message))
                  .toList();
          if (!onServer.isEmpty()) {
            ImapBodies.fetch(
                each.getKey(),
                onServer,
                rules,
                (message, octets) ->
                    read(
                        new JakartaSource(message, octets),
                        requireNonNull(indexes.remove(message)),
                        reader));
          }
        }
      } else {
        Prefetch.fetch(List.copyOf(indexes.keySet()), depth, hasForeignTerms);
      }
      for (Map.Entry<Message, List<Integer>> each : indexes.entrySet()) {
        read(new JakartaSource(each.getKey()), each.getValue(), reader);
      }
    } catch (MessagingException e) {
      throw new IOException(e);
    }
  }

  private void read(JakartaSource source, List<Integer> indexes, Candidates.Reader reader)
      throws MessagingException {
    MailMessage mail = options.open(source);
    Failures.unlessExpunged(
        source.message(),
        () -> {
          for (int index : indexes) {
            reader.read(index, mail);
          }
          return true;
        });
  }
}
