package io.casemap.mail.internal.search;

import io.casemap.mail.internal.reading.TextRole;
import io.casemap.mail.internal.reading.TextSink;
import io.casemap.mail.internal.text.Text;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Predicate;

/** Offers a test the shown texts of a message, each as a whole, for Sieve's :is and :matches. */
final class ShownParts implements TextSink {
  private final Predicate<Text> test;
  private boolean passed;

  ShownParts(Predicate<Text> test) {
    this.test = test;
  }

  @Override
  public boolean wants(TextRole.Scope scope) {
    return scope == TextRole.Scope.BODY;
  }

  @Override
  public boolean isSatisfied() {
    return passed;
  }

  @Override
  public void take(TextRole role, byte[] octets, List<Charset> charsets) throws IOException {
    if (role.shown() && !passed) {
      Text text = BodyParts.readWhole(new ByteArrayInputStream(octets), charsets);
      passed = test.test(text.withOctets(text.octetString().trim()));
    }
  }

  @Override
  public OutputStream open(TextRole role, List<Charset> charsets) {
    return new ByteArrayOutputStream() {
      @Override
      public synchronized void write(byte[] octets, int offset, int length) {
        if (role.shown() && count <= BodyParts.LONGEST_WHOLE_PART) {
          super.write(octets, offset, length);
        }
      }

      @Override
      public void close() throws IOException {
        take(role, toByteArray(), charsets);
      }
    };
  }
}
