package io.casemap.james.internal.imap;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.james.imap.decode.parser.SearchCommandParser;
import org.apache.james.imap.processor.SearchProcessor;
import org.apache.james.modules.protocols.ImapPackage;
import org.apache.james.utils.ClassName;

/** James's default IMAP classes, less its SEARCH, plus ours. */
public final class ImapCommands {
  private ImapCommands() {}

  public static List<ClassName> processors() {
    return amend(
        ImapPackage.DEFAULT.processors(),
        CollatedSearchProcessor.class,
        SortProcessor.class,
        ThreadProcessor.class,
        ComparatorProcessor.class,
        Placeholder.Processor.class);
  }

  public static List<ClassName> decoders() {
    return amend(
        ImapPackage.DEFAULT.decoders(),
        ProgramParser.class,
        SortParser.class,
        ThreadParser.class,
        ComparatorParser.class);
  }

  public static List<ClassName> encoders() {
    return amend(ImapPackage.DEFAULT.encoders(), ResponseLine.Encoder.class);
  }

  private static List<ClassName> amend(Collection<ClassName> james, Class<?>... ours) {
    Set<String> replaced =
        Set.of(SearchProcessor.class.getName(), SearchCommandParser.class.getName());
    return Stream.concat(
            james.stream().filter(name -> !replaced.contains(name.getName())),
            Stream.of(ours).map(type -> new ClassName(type.getName())))
        .toList();
  }
}
