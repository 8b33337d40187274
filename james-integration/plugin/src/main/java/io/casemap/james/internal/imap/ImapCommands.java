package io.casemap.james.internal.imap;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.james.modules.protocols.ImapPackage;
import org.apache.james.utils.ClassName;

/** James's default IMAP classes, with ours added or put in place of those that they extend. */
public final class ImapCommands {
  private ImapCommands() {}

  public static List<ClassName> processors() {
    return amend(
        ImapPackage.DEFAULT.processors(),
        CollatedSearchProcessor.class,
        SortProcessor.class,
        ThreadProcessor.class,
        ComparatorProcessor.class,
        UnfinishedCommand.Processor.class);
  }

  public static List<ClassName> decoders() {
    return amend(
        ImapPackage.DEFAULT.decoders(),
        ProgramParser.class,
        SortParser.class,
        ThreadParser.class,
        ComparatorParser.class,
        GatingParsers.Login.class,
        GatingParsers.Authenticate.class,
        GatingParsers.Select.class,
        GatingParsers.Examine.class,
        SavedResultParsers.Fetch.class,
        SavedResultParsers.Store.class,
        SavedResultParsers.Copy.class,
        SavedResultParsers.Move.class,
        SavedResultParsers.Expunge.class);
  }

  public static List<ClassName> encoders() {
    return amend(ImapPackage.DEFAULT.encoders(), ResponseLine.Encoder.class);
  }

  private static List<ClassName> amend(Collection<ClassName> james, Class<?>... ours) {
    Set<String> replaced =
        Stream.of(ours).map(type -> type.getSuperclass().getName()).collect(Collectors.toSet());
    return Stream.concat(
            james.stream().filter(name -> !replaced.contains(name.getName())),
            Stream.of(ours).map(type -> new ClassName(type.getName())))
        .toList();
  }
}
