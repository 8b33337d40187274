package io.casemap.index.internal.upkeep;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.reading.SearchableTexts;
import io.casemap.mail.internal.reading.TextRole;
import io.casemap.mail.internal.reading.TextSink;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Draws search keys from a message: one for each of its header, its body and the other texts. */
final class DrawnKeys implements TextSink {
  private static final int LONGEST = 24;

  private final Random random;
  private final Map<TextRole.Scope, Condition> keys = new EnumMap<>(TextRole.Scope.class);
  private final Map<TextRole.Scope, Integer> seen = new EnumMap<>(TextRole.Scope.class);

  private DrawnKeys(Random random) {
    this.random = random;
  }

  static List<Condition> from(MailMessage message, Random random) throws IOException {
    DrawnKeys drawn = new DrawnKeys(random);
    SearchableTexts.handOut(message, drawn);
    return List.copyOf(drawn.keys.values());
  }

  @Override
  public boolean wants(TextRole.Scope scope) {
    return true;
  }

  @Override
  public void take(TextRole role, byte[] octets, List<Charset> charsets) {
    if (octets.length == 0 || random.nextInt(seen.merge(role.scope(), 1, Integer::sum)) > 0) {
      return;
    }
    String text = new String(Text.keyOf(octets, charsets, Collation.OCTET).key().octets(), UTF_8);
    int[] codePoints =
        text.codePoints()
            .skip(random.nextInt(Math.max(1, text.codePointCount(0, text.length()))))
            .limit(1L + random.nextInt(LONGEST))
            .toArray();
    String string = new String(codePoints, 0, codePoints.length);
    keys.put(
        role.scope(),
        role.scope() == TextRole.Scope.FIELD
            ? new Condition.Field(role.field(), string)
            : new Condition.Body(string, role.scope() != TextRole.Scope.BODY));
  }

  @Override
  public OutputStream open(TextRole role, List<Charset> charsets) {
    return OutputStream.nullOutputStream();
  }
}
