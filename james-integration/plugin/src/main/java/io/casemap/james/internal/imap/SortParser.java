package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.mail.SortCriterion;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.message.response.StatusResponseFactory;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;

/** SORT (RFC 5256), with the RETURN options of RFC 5267. */
final class SortParser extends ProgramParser {
  @Inject
  SortParser(StatusResponseFactory responses, Plugin plugin) {
    super(responses, plugin);
  }

  @Override
  public ImapCommand getCommand() {
    return SortRequest.COMMAND;
  }

  @Override
  ImapMessage decodeArguments(ArgumentReader reader, Tag tag, boolean useUids, ImapSession session)
      throws DecodingException {
    reader.nextWordChar();
    Set<SortRequest.Option> options =
        reader.accept("RETURN") ? options(reader.parenthesized()) : Set.of();
    List<SortCriterion> criteria;
    try {
      criteria = SortCriterion.parse(reader.parenthesized());
    } catch (IllegalArgumentException e) {
      throw ArgumentReader.bad("Bad sort criteria: " + e.getMessage() + ".");
    }
    return new SortRequest(options, criteria, searchCriteria(reader, tag, useUids, session));
  }

  private static Set<SortRequest.Option> options(String list) throws DecodingException {
    try {
      return Stream.of((list.isBlank() ? "ALL" : list).trim().toUpperCase(Locale.ROOT).split(" +"))
          .map(SortRequest.Option::valueOf)
          .collect(Collectors.toUnmodifiableSet());
    } catch (IllegalArgumentException e) {
      throw ArgumentReader.bad("RETURN takes MIN, MAX, ALL, COUNT and SAVE.");
    }
  }
}
