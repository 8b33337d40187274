package io.casemap.sieve.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MimeVisitor;
import io.casemap.mail.internal.search.BodyParts;
import io.casemap.mail.internal.search.ShownParts;
import io.casemap.mail.internal.text.Text;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Signature;
import io.casemap.sieve.internal.compile.Tag;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Jump;
import io.casemap.sieve.internal.run.Parts;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.run.Variables;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The commands foreverypart, break and extracttext, RFC 5703 sections 3 and 7. */
public final class ForEveryPart {
  private static final String CAPABILITY = "foreverypart";
  private static final Signature NAMED =
      Signature.EMPTY.with(Tag.of(":name").taking(Tag.Value.STRING));

  /** One walk reads the texts of all parts, since a walk for each would take quadratic time. */
  private static final Run.Finding<List<String>> TEXTS = run -> textsOf(run.wholeMessage());

  public static final List<Definition<Command>> COMMANDS =
      List.of(
          Definition.command(
              "foreverypart", CAPABILITY, NAMED.with(Signature.Trait.BLOCK), ForEveryPart::loop),
          Definition.command("break", CAPABILITY, NAMED, ForEveryPart::leave),
          Definition.command(
              "extracttext",
              "extracttext",
              SetAndString.MODIFIERS
                  .with(Tag.of(":first").taking(Tag.Value.NUMBER))
                  .string("a variable"),
              ForEveryPart::extractText));

  private ForEveryPart() {}

  private static Command loop(Call call) throws ScriptException {
    List<Jump> loops = call.scope().loops();
    if (loops.size() == Parts.DEEPEST_LOOP) {
      throw Parts.tooDeep();
    }
    Jump exit = new Jump(call.string(":name").orElse(null));
    loops.add(exit);
    Command body = call.block();
    loops.remove(loops.size() - 1);
    Command loop = run -> run.parts().forEach(body);
    return run -> exit.endOf(loop, run);
  }

  private static Command leave(Call call) throws ScriptException {
    Optional<String> name = call.string(":name");
    Jump exit =
        call.scope().loops().stream()
            .filter(loop -> name.isEmpty() || name.get().equals(loop.getMessage()))
            .reduce((outer, inner) -> inner)
            .orElseThrow(
                () ->
                    new ScriptException(
                        "\"break\" must be inside a \"foreverypart\""
                            + name.map(text -> " called \"" + text + "\"").orElse("")));
    return run -> {
      throw exit;
    };
  }

  private static Command extractText(Call call) throws ScriptException {
    String variable = call.scope().variable(call.string(0));
    call.check(!call.scope().loops().isEmpty(), "must be inside a \"foreverypart\"");
    int most = call.number(":first").orElse(Variables.LONGEST_VALUE);
    UnaryOperator<String> modifiers = SetAndString.modifiers(call);
    return run ->
        run.variables()
            .set(
                variable,
                modifiers.apply(Variables.cut(run.once(TEXTS).get(run.parts().current()), most)));
  }

  /** For each part, as much as a variable holds. A part that holds others has no text. */
  private static List<String> textsOf(MailMessage message) throws IOException {
    List<String> texts = new ArrayList<>();
    message.walk(
        new MimeVisitor() {
          @Override
          public void enter(Header header, int depth) {
            texts.add("");
          }

          @Override
          public boolean content(ContentType type, InputStream content) throws IOException {
            texts.set(
                texts.size() - 1,
                Variables.cut(textOf(type, content, message), Variables.LONGEST_VALUE));
            return false;
          }
        });
    return texts;
  }

  /** Content that is not valid in its charset gives "", as section 7 says. */
  private static String textOf(ContentType type, InputStream content, MailMessage message)
      throws IOException {
    Text text =
        type.isHtml()
            ? shown(type, content, message)
            : BodyParts.readWhole(
                content,
                type.isText() || !type.charset().isEmpty()
                    ? message.rules().charsetsFor(type.charset())
                    : List.of(UTF_8));
    return text.converted() ? text.toString() : "";
  }

  /** The text of the elements, which is the last of the texts that a search finds in HTML. */
  private static Text shown(ContentType type, InputStream html, MailMessage message)
      throws IOException {
    ByteArrayOutputStream part = new ByteArrayOutputStream();
    part.writeBytes(
        ("Content-Type: text/html; charset=\""
                + type.charset().replaceAll("[^\\w.:+-]", "")
                + "\"\r\n\r\n")
            .getBytes(UTF_8));
    part.writeBytes(html.readNBytes(BodyParts.LONGEST_WHOLE_PART));
    Text[] last = {Text.EMPTY};
    ShownParts.any(
        new MailMessage(
            () -> new ByteArrayInputStream(part.toByteArray()),
            message.rules(),
            message.deadline()),
        text -> {
          last[0] = text;
          return false;
        });
    return last[0];
  }
}
