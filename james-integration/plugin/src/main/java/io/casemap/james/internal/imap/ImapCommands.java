package io.casemap.james.internal.imap;

import io.casemap.james.internal.host.FetchedHeaders;
import io.casemap.james.internal.host.GatingParsers;
import io.casemap.james.internal.host.ImapClasses;
import io.casemap.james.internal.host.SavedResultParsers;
import io.casemap.james.internal.host.UnfinishedCommand;
import io.casemap.james.internal.host.UnsolicitedResponses;
import java.util.List;
import org.apache.james.imap.processor.fetch.FetchProcessor;
import org.apache.james.modules.protocols.ImapPackage;
import org.apache.james.utils.ClassName;

/** James's default IMAP classes, with ours added or put in place of those that they extend. */
public final class ImapCommands {
  private ImapCommands() {}

  public static List<ClassName> processors() {
    return ImapClasses.amend(
        ImapClasses.without(ImapPackage.DEFAULT.processors(), FetchProcessor.class),
        EnvelopeProcessor.class,
        SearchProcessor.class,
        MultiSearchProcessor.class,
        ComparatorProcessor.class,
        UnfinishedCommand.Processor.class);
  }

  public static List<ClassName> decoders() {
    return ImapClasses.amend(
        ImapPackage.DEFAULT.decoders(),
        SearchParser.class,
        SearchParser.Sort.class,
        SearchParser.Threads.class,
        MultiSearchRequest.Parser.class,
        ComparatorRequest.Parser.class,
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
    return ImapClasses.amend(
        ImapPackage.DEFAULT.encoders(),
        ResponseLine.Encoder.class,
        FetchedHeaders.Encoder.class,
        UnsolicitedResponses.ExistsEncoder.class);
  }
}
