package io.casemap.mail.internal.header;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.mail.internal.Mails;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.james.mime4j.stream.RawBody;
import org.apache.james.mime4j.stream.RawField;
import org.apache.james.mime4j.stream.RawFieldParser;

class ParameterScannerProperties {
  @Provide
  Arbitrary<String> values() {
    return Mails.madeOf(14, "a", "b/c", ";", "=", "\"", "\\", "(", ")", " ", "\t", "; n=");
  }

  @Property(tries = 5000, seed = "1")
  void asciiIsReadAsMime4jReadsIt(@ForAll("values") String value) {
    RawBody reference = RawFieldParser.DEFAULT.parseRawBody(new RawField("", value));
    ParameterScanner scanner = new ParameterScanner(value, true);
    assertThat(scanner.token(";")).isEqualTo(reference.getValue());
    List<String> parameters = new ArrayList<>();
    while (scanner.skip(';')) {
      String name = scanner.token("=;");
      if (scanner.skip('=')) {
        parameters.add(name + "=" + scanner.value());
      }
    }
    assertThat(parameters)
        .isEqualTo(
            reference.getParams().stream()
                .filter(each -> each.getValue() != null)
                .map(each -> each.getName() + "=" + each.getValue())
                .toList());
  }
}
