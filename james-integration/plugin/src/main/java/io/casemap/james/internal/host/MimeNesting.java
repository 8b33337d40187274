package io.casemap.james.internal.host;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;

/**
 * James 3.8 and 3.9 parse a message by recursion. With Java's default stack that overflows at about
 * 1,100 nested multiparts as they store it, and at about 250 as they index it for OpenSearch or, in
 * 3.9, for Lucene. The spooler's thread, or the event bus's, then waits for ever.
 *
 * <p>This counts the levels with James's own copy of mime4j, set up as James sets it up. Any other
 * parser would see some malformed message differently.
 */
public final class MimeNesting {
  /** Less than half of what the stack holds, since the size of a frame varies with the JVM. */
  public static final int LIMIT = indexesByRecursion() ? 100 : 512;

  private static final Class<?> TOKENS = mime4j("stream.MimeTokenStream");
  private static final Class<?> CONFIG = mime4j("stream.MimeConfig");
  private static final Class<?> MONITOR = mime4j("codec.DecodeMonitor");
  private static final Object PERMISSIVE = Reflection.constant(CONFIG, "PERMISSIVE");
  private static final Object SILENT = Reflection.constant(MONITOR, "SILENT");
  private static final Object LENIENT_FIELDS =
      Reflection.get(Reflection.method(mime4j("field.LenientFieldParser"), "getParser"), null);
  private static final Constructor<?> NEW_DESCRIPTORS =
      Reflection.constructor(
          mime4j("message.DefaultBodyDescriptorBuilder"),
          String.class,
          mime4j("dom.FieldParser"),
          MONITOR);
  private static final Constructor<?> NEW_TOKENS =
      Reflection.constructor(TOKENS, CONFIG, MONITOR, mime4j("stream.BodyDescriptorBuilder"));
  private static final Method PARSE = Reflection.method(TOKENS, "parse", InputStream.class);
  private static final Method NEXT = Reflection.method(TOKENS, "next");
  private static final Object START_MULTIPART = token("T_START_MULTIPART");
  private static final Object END_MULTIPART = token("T_END_MULTIPART");
  private static final Object START_MESSAGE = token("T_START_MESSAGE");
  private static final Object END_MESSAGE = token("T_END_MESSAGE");
  private static final Object END_OF_STREAM = token("T_END_OF_STREAM");

  private MimeNesting() {}

  /** Whether multiparts and attached messages are nested deeper than {@link #LIMIT}. */
  public static boolean exceedsLimit(InputStream message) throws IOException {
    Object descriptors = Reflection.create(NEW_DESCRIPTORS, null, LENIENT_FIELDS, SILENT);
    Object tokens = Reflection.create(NEW_TOKENS, PERMISSIVE, SILENT, descriptors);
    int depth = 0;
    try (message) {
      Reflection.run(PARSE, tokens, message);
      for (Object token = Reflection.get(NEXT, tokens);
          !token.equals(END_OF_STREAM) && depth <= LIMIT;
          token = Reflection.get(NEXT, tokens)) {
        depth += token.equals(START_MULTIPART) || token.equals(START_MESSAGE) ? 1 : 0;
        depth -= token.equals(END_MULTIPART) || token.equals(END_MESSAGE) ? 1 : 0;
      }
    } catch (IllegalStateException unparsable) {
      // James stops at the same place, and survives anything but an overflow.
      return unparsable.getCause() instanceof StackOverflowError;
    }
    return depth > LIMIT;
  }

  /** The class path decides, since mail that is stored today may be indexed later. */
  private static boolean indexesByRecursion() {
    return Reflection.hasClass("org.apache.james.mailbox.opensearch.json.MimePartParser")
        || Reflection.hasClass("org.apache.james.mailbox.store.search.mime.MimePartParser");
  }

  private static Object token(String name) {
    return Reflection.constant(mime4j("stream.EntityState"), name);
  }

  /** The name is joined at run time, or shading would rewrite it to our own copy of mime4j. */
  private static Class<?> mime4j(String name) {
    return Reflection.type(String.join(".", "org.apache.james", "mime4j", name));
  }
}
