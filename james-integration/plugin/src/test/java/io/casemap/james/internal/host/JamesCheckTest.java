package io.casemap.james.internal.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.james.internal.imap.ImapCommands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.james.imap.api.message.request.SearchKey;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imap.decode.parser.SearchCommandParser;
import org.apache.james.imap.message.response.UnpooledStatusResponseFactory;
import org.apache.james.imapserver.netty.NettyImapRequestLineReader;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.model.SearchQuery;
import org.apache.james.utils.ClassName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JamesCheckTest {
  private static final List<ClassName> JAMES =
      List.of(new ClassName(SearchCommandParser.class.getName()));

  @ParameterizedTest
  @ValueSource(strings = {"3.7.5", "3.10.0", "3.80.1", "4.0.0"})
  void anotherVersionIsRefusedByName(String version) {
    assertThatThrownBy(() -> JamesCheck.requireVersion(version))
        .hasMessage("casemap supports Apache James 3.8 and 3.9, but this James is " + version);
  }

  @Test
  void theJamesThatWeBuildAgainstPasses() {
    assertThatCode(JamesCheck::requireSupported).doesNotThrowAnyException();
    assertThatCode(ImapCommands::processors).doesNotThrowAnyException();
    assertThatCode(ImapCommands::decoders).doesNotThrowAnyException();
    assertThatCode(() -> JamesCheck.requireVersion(null)).doesNotThrowAnyException();
  }

  @Test
  void theCheckCoversEveryClassThatKeepsNames() throws IOException {
    Pattern constant = Pattern.compile("(?:static final [^;]*=|static \\{)[^;]*Reflection\\.");
    List<String> users = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/main/java/io/casemap/james/internal/host"))) {
      for (Path file : files.toList()) {
        if (constant.matcher(Files.readString(file)).find()) {
          users.add(file.getFileName().toString().replace(".java", ""));
        }
      }
    }
    // Only a James with JMAP can load it. JmapMethods does so at start-up.
    users.remove("JmapConnections");
    assertThat(JamesCheck.USERS_OF_NAMES).containsExactlyInAnyOrderElementsOf(users);
  }

  @Test
  void aNameOrATypeThatHasChangedIsRefused() {
    assertThatThrownBy(() -> Reflection.type("org.apache.james.Gone"))
        .hasMessageEndingWith("this James lacks org.apache.james.Gone");
    assertThatThrownBy(() -> Reflection.method(MessageManager.class, "search", SearchQuery.class))
        .hasMessageEndingWith("lacks org.apache.james.mailbox.MessageManager.search");
    assertThatThrownBy(
            () -> Reflection.field(NettyImapRequestLineReader.class, "buffer", byte[].class))
        .hasMessageEndingWith("NettyImapRequestLineReader.buffer");
  }

  @Test
  void aMethodOfOursThatJamesWouldNeverCallIsRefused() {
    assertThat(ImapClasses.amend(JAMES, ForThisJames.class))
        .extracting(ClassName::getName)
        .containsExactly(ForThisJames.class.getName());
    assertThatThrownBy(() -> ImapClasses.amend(JAMES, ForAnotherJames.class))
        .hasMessageEndingWith("SearchCommandParser.parseKey");
  }

  @Test
  void aJamesThatWouldKeepItsOwnCommandIsRefused() {
    assertThatThrownBy(() -> ImapClasses.amend(List.of(), ForThisJames.class))
        .hasMessageEndingWith("does not use " + SearchCommandParser.class.getName());
  }

  private static final class ForThisJames extends SearchCommandParser {
    ForThisJames() {
      super(new UnpooledStatusResponseFactory());
    }
  }

  private static final class ForAnotherJames extends SearchCommandParser {
    ForAnotherJames() {
      super(new UnpooledStatusResponseFactory());
    }

    protected SearchKey parseKey(ImapRequestLineReader request) throws DecodingException {
      return searchKey(null, request, new Context(), false);
    }
  }
}
