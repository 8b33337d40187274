package io.casemap.james.internal.sieve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.sieve.internal.delivery.ActionSet;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.james.managesieve.api.Session;
import org.apache.james.managesieve.api.SyntaxException;
import org.apache.james.managesieve.core.CoreProcessor;
import org.apache.james.managesieve.transcode.ArgumentParser;
import org.apache.james.managesieve.transcode.ManageSieveProcessor;
import org.apache.james.sieverepository.api.exception.QuotaExceededException;
import org.apache.james.sieverepository.api.exception.SieveRepositoryException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads ManageSieve commands by RFC 5804 and hands them to James, which authenticates and stores.
 * James's own reader splits at spaces, trims scripts, and counts characters for octets.
 */
final class ManageSieveCommands extends ManageSieveProcessor {
  private static final Logger LOGGER = LoggerFactory.getLogger(ManageSieveCommands.class);
  private static final String CHALLENGE = "\"\"";
  private static final String STARTTLS_CAPABILITY = "\"STARTTLS\"\r\n";
  private static final Pattern SCRIPT_RESPONSE = Pattern.compile("(?s)\\{\\d+}\r\n(.*)\r\nOK");
  private static final String OUR_CAPABILITIES =
      "\"MAXREDIRECTS\" \"" + ActionSet.MOST_REDIRECTS + "\"\r\n\"UNAUTHENTICATE\"\r\n";

  private final CoreProcessor james;
  private final ScriptStore store;
  private final UploadParser parser;
  private final int scriptOctets;
  private final boolean offersTls;

  ManageSieveCommands(
      CoreProcessor james,
      ScriptStore store,
      UploadParser parser,
      int scriptOctets,
      boolean offersTls) {
    super(new ArgumentParser(james));
    this.james = james;
    this.store = store;
    this.parser = parser;
    this.scriptOctets = scriptOctets;
    this.offersTls = offersTls;
  }

  @Override
  public String getAdvertisedCapabilities() {
    return capabilities(james.getAdvertisedCapabilities(), offersTls);
  }

  String capabilitiesAfterTls() {
    return capabilities(james.getAdvertisedCapabilities(), false) + "OK\r\n";
  }

  String tooLarge() {
    return "NO (QUOTA/MAXSIZE) \"Too large: limit.sieve.script.size is "
        + scriptOctets
        + " octets.\"";
  }

  @Override
  public String handleRequest(Session session, String request) {
    String response = respond(session, request);
    // James leaves the exchange open after malformed data.
    if (session.getState() == Session.State.AUTHENTICATION_IN_PROGRESS
        && !response.equals(CHALLENGE)) {
      session.setState(Session.State.UNAUTHENTICATED);
    }
    return response + "\r\n";
  }

  private String respond(Session session, String request) {
    try {
      List<String> words = ManageSieveSyntax.words(request);
      return session.getState() == Session.State.AUTHENTICATION_IN_PROGRESS
          ? authenticate(session, words.get(0))
          : run(session, words.get(0).toUpperCase(Locale.ROOT), words.subList(1, words.size()));
    } catch (IllegalArgumentException | SyntaxException e) {
      return no(String.valueOf(e.getMessage()));
    } catch (QuotaExceededException e) {
      return "NO (QUOTA/MAXSIZE) \"Quota exceeded\"";
    } catch (SieveRepositoryException | IOException | RuntimeException e) {
      LOGGER.error("A ManageSieve command failed", e);
      return no("The server failed.");
    }
  }

  private String run(Session session, String name, List<String> arguments)
      throws SyntaxException, SieveRepositoryException, IOException {
    return switch (name + "/" + arguments.size()) {
      case "CAPABILITY/0" ->
          capabilities(
              james.capability(session),
              offersTls && !session.isSslEnabled() && !session.isAuthenticated());
      case "NOOP/0" -> james.noop("");
      case "NOOP/1" -> "OK (TAG " + ManageSieveSyntax.literal(arguments.get(0)) + ") \"Done\"";
      case "LOGOUT/0" -> "OK \"Goodbye\"";
      case "STARTTLS/0" ->
          offersTls ? safeReply(james.startTLS(session)) : no("TLS is not configured.");
      case "AUTHENTICATE/1", "AUTHENTICATE/2" -> startAuthentication(session, arguments);
      default ->
          session.isAuthenticated()
              ? runAuthenticated(session, name, arguments)
              : no("Authenticate first.");
    };
  }

  private String runAuthenticated(Session session, String name, List<String> arguments)
      throws SyntaxException, SieveRepositoryException, IOException {
    ScriptCommands scripts = new ScriptCommands(james, store, session);
    return switch (name + "/" + arguments.size()) {
      case "PUTSCRIPT/2" ->
          withWarnings(
              check(session, arguments.get(1)), scripts.put(arguments.get(0), arguments.get(1)));
      case "CHECKSCRIPT/1" ->
          withWarnings(
              check(session, arguments.get(0)), james.checkScript(session, arguments.get(0)));
      case "GETSCRIPT/1" -> getScript(session, scripts.stored(arguments.get(0)));
      case "HAVESPACE/2" -> haveSpace(session, scripts.stored(arguments.get(0)), arguments.get(1));
      case "LISTSCRIPTS/0" -> safeReply(scripts.list());
      case "SETACTIVE/1" -> safeReply(scripts.setActive(arguments.get(0)));
      case "DELETESCRIPT/1" -> safeReply(scripts.delete(arguments.get(0)));
      case "RENAMESCRIPT/2" -> safeReply(scripts.rename(arguments.get(0), arguments.get(1)));
      case "UNAUTHENTICATE/0" -> safeReply(james.unauthenticate(session));
      default -> no("Unknown command, or the wrong number of arguments.");
    };
  }

  private String startAuthentication(Session session, List<String> arguments) {
    if (session.isAuthenticated()) {
      return no("Already authenticated.");
    }
    String response = james.chooseMechanism(session, ManageSieveSyntax.quoted(arguments.get(0)));
    if (session.getState() != Session.State.AUTHENTICATION_IN_PROGRESS) {
      return safeReply(response);
    }
    return arguments.size() == 1 ? CHALLENGE : authenticate(session, arguments.get(1));
  }

  private String authenticate(Session session, String data) {
    return data.equals("*")
        ? no("Authentication cancelled.")
        : safeReply(james.authenticate(session, withoutOwnIdentity(data)));
  }

  /**
   * Drops a SASL PLAIN authorization identity that equals the user name (RFC 4616). James would
   * take the repeated name for the password.
   */
  private static String withoutOwnIdentity(String data) {
    try {
      String plain = new String(Base64.getDecoder().decode(data), ISO_8859_1);
      return Base64.getEncoder()
          .encodeToString(plain.replaceFirst("^([^\0]+)(?=\0\\1\0)", "").getBytes(ISO_8859_1));
    } catch (IllegalArgumentException notBase64) {
      return data;
    }
  }

  /** Returns the warnings of a script that is fit to be stored. */
  private List<String> check(Session session, String script) throws SyntaxException {
    if (script.isEmpty()) {
      throw new IllegalArgumentException("The script is empty.");
    }
    return parser.check(session.getUser().asString(), script);
  }

  private static String withWarnings(List<String> warnings, String response) {
    return response.equals("OK") && !warnings.isEmpty()
        ? "OK (WARNINGS) " + ManageSieveSyntax.lines(warnings)
        : safeReply(response);
  }

  private String getScript(Session session, String name) {
    String response = james.getScript(session, name);
    Matcher script = SCRIPT_RESPONSE.matcher(response);
    return script.matches()
        ? ManageSieveSyntax.literal(script.group(1)) + "\r\nOK"
        : safeReply(response);
  }

  private String haveSpace(Session session, String name, String size) {
    if (!size.matches("\\d{1,10}")) {
      return no("The size must be a number.");
    }
    long octets = Long.parseLong(size);
    return octets > scriptOctets ? tooLarge() : safeReply(james.haveSpace(session, name, octets));
  }

  /** Some of James's refusals are bare text, which may hold what the client sent, or a path. */
  private static String safeReply(String response) {
    if (response.startsWith("NO : Storage Exception")) {
      LOGGER.error("The Sieve repository failed: {}", ManageSieveSyntax.quoted(response));
      return no("The script storage failed.");
    }
    return response.startsWith("NO ") && !response.startsWith("NO (")
        ? no(response.substring(3))
        : response;
  }

  private static String capabilities(String capabilities, boolean offered) {
    return OUR_CAPABILITIES
        + (offered ? capabilities : capabilities.replace(STARTTLS_CAPABILITY, ""));
  }

  private static String no(String reason) {
    return "NO " + ManageSieveSyntax.quoted(reason);
  }
}
