package io.casemap.james.internal.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.List;
import org.apache.james.managesieve.api.SieveParser;
import org.apache.james.managesieve.api.SyntaxException;
import org.apache.jsieve.SieveFactory;
import org.apache.jsieve.parser.generated.ParseException;

/** Our factory for James's ManageSieve. James's own class encodes in the default charset. */
record UploadParser(SieveFactory factory) implements SieveParser {
  @Override
  public List<String> parse(String script) throws SyntaxException {
    try {
      factory.parse(new ByteArrayInputStream(script.getBytes(UTF_8)));
      return List.of();
    } catch (ParseException e) {
      throw new SyntaxException(e.getMessage());
    }
  }

  @Override
  public List<String> getExtensions() {
    return factory.getExtensions();
  }
}
