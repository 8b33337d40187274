package io.casemap.cli.install;

import static io.casemap.cli.install.Parts.HEALTH_CHECK;
import static io.casemap.cli.install.Parts.STARTER;

import io.casemap.cli.install.Choices.Choice;
import io.casemap.documents.internal.Extractors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares a James's working directory with what the plugin needs, and plans the edits. */
public final class Installation {
  static final String SETTINGS = "casemap.properties";
  static final String OFF = "it is off; if you turn it on, install again";

  /** How a part was found. */
  enum State {
    IN_PLACE,
    NOT_NEEDED,
    MISSING,
    WRONG
  }

  /** The file is relative to the working directory. The detail may be empty. */
  record Finding(State state, String file, String purpose, String detail) {
    boolean isFine() {
      return state == State.IN_PLACE || state == State.NOT_NEEDED;
    }
  }

  /** When the installer adds {@link Choices} to the admin's settings. */
  enum Choosing {
    NEVER,
    AT_FIRST_INSTALL,
    ALWAYS
  }

  private final JamesFolder folder;
  private final ServerConfiguration james;
  private final byte[] plugin;
  private final boolean isFirst;
  private final boolean runsSieve;
  private final SettingsPlan settings;
  private final boolean onlyChosen;
  private final List<Finding> findings = new ArrayList<>();
  private final List<String> obstacles = new ArrayList<>();

  /** Tika's jar, if it is to be copied. */
  private @Nullable Path documents;

  /** Plans an install, and writes nothing. */
  Installation(
      JamesFolder folder,
      JamesVersion version,
      byte[] plugin,
      Map<String, String> given,
      Choosing choosing)
      throws IOException {
    this.folder = folder;
    this.plugin = plugin;
    james = new ServerConfiguration(folder.directory(), version);
    isFirst = !namesPlugin(folder);
    planJar();
    if (!folder.leftovers().isEmpty()) {
      findings.add(new Finding(State.WRONG, ".casemap*.tmp", JamesFolder.LEFTOVERS, ""));
    }
    plan(Parts.imap(version), true);
    runsSieve = plan(Parts.MAILET, true) != State.NOT_NEEDED;
    plan(Parts.SMTP, false);
    if (plan(Parts.MANAGE_SIEVE, false) == State.NOT_NEEDED) {
      planWithoutStarter();
    } else {
      plan(STARTER, false);
    }
    boolean chooses = choosing == Choosing.AT_FIRST_INSTALL ? isFirst : choosing == Choosing.ALWAYS;
    settings = planSettings(given, chooses);
    onlyChosen = given.isEmpty() && !folder.file(SETTINGS).existed && !settings.chosen().isEmpty();
    boolean indexed = settings.hasIndex();
    boolean readsDocuments = settings.readsDocuments();
    planDocuments(readsDocuments);
    // With the index off, its parts are only added if the install changes something else.
    boolean anyway = !findings.stream().allMatch(Finding::isFine);
    for (Part part : Parts.FOR_THE_INDEX) {
      planForIndex(part, indexed || (readsDocuments && part.equals(HEALTH_CHECK)), anyway);
    }
  }

  /** Installs this command's plugin into the James that it runs itself. */
  public static void intoEmbedded(Path directory, Map<String, String> settings) throws IOException {
    JamesFolder folder = new JamesFolder(directory);
    new Installation(folder, JamesVersion.V3_8, Jars.ownPlugin(), settings, Choosing.NEVER)
        .commit();
  }

  /** Neither a jar nor settings show that James has used the plugin, but an edit does. */
  private static boolean namesPlugin(JamesFolder folder) throws IOException {
    for (Part part : Parts.ALL) {
      String text = folder.file(part.file()).before;
      try {
        if (text.contains("casemap") && !part.removal().of(text).equals(text)) {
          return true;
        }
      } catch (NotUnderstood refusedWhenThePartIsPlanned) {
        // The other files can tell.
      }
    }
    return false;
  }

  /** The files of conf/ that an install may edit, in the order in which it does. */
  static List<String> files() {
    return Stream.concat(Stream.of(SETTINGS), Parts.ALL.stream().map(Part::file))
        .distinct()
        .toList();
  }

  /** As they were before this install. */
  List<Finding> findings() {
    return findings;
  }

  List<Choice> chosen() {
    return settings.chosen();
  }

  Advice advice() {
    boolean replacesPlugin = findings.get(0).state() == State.WRONG;
    return new Advice(folder, james, settings, isFirst, runsSieve, replacesPlugin);
  }

  /** Throws unless every edit can be made. */
  void requirePossible() throws IOException {
    if (!obstacles.isEmpty()) {
      throw new IOException(String.join(" ", obstacles) + " Nothing was changed.");
    }
  }

  void commit() throws IOException {
    requirePossible();
    folder.commitInstall(plugin, !findings.get(0).isFine(), documents, onlyChosen);
  }

  /** Plans Tika's jar. An installed copy is kept up to date even while no setting needs it. */
  private void planDocuments(boolean needed) throws IOException {
    Path installed = folder.directory().resolve(Jars.DOCUMENTS);
    Path own = Extractors.jarBesideThisOne();
    String purpose = "the reader of documents";
    if (!Files.exists(installed) && needed) {
      findings.add(new Finding(State.MISSING, Jars.DOCUMENTS, purpose, ""));
      documents = own;
      if (!Files.exists(own)) {
        obstacles.add(
            "search.attachments=all needs "
                + own
                + ". Copy it there from the release archive or cli/target, or do without the words in PDF and Office files by --set search.attachments=text.");
      }
    } else if (Files.exists(installed) && Files.exists(own)) {
      boolean same = Files.mismatch(own, installed) < 0;
      findings.add(ofBuild(same, Jars.DOCUMENTS, purpose));
      documents = same ? null : own;
    }
  }

  private void planJar() throws IOException {
    List<Path> jars = Jars.plugins(folder.directory());
    String name = Jars.EXTENSIONS + "/" + Jars.PLUGIN;
    String purpose = "the plugin";
    if (jars.size() == 1) {
      boolean same = Arrays.equals(Files.readAllBytes(jars.get(0)), plugin);
      findings.add(ofBuild(same, same ? folder.relative(jars.get(0)) : name, purpose));
    } else if (jars.isEmpty()) {
      findings.add(new Finding(State.MISSING, name, purpose, ""));
    } else {
      findings.add(new Finding(State.WRONG, name, purpose, "there are " + jars.size() + " copies"));
    }
  }

  private static Finding ofBuild(boolean same, String jar, String purpose) {
    return same
        ? new Finding(State.IN_PLACE, jar, purpose, "")
        : new Finding(State.WRONG, jar, purpose, "it is another build than this command's");
  }

  private State plan(Part part, boolean fileMustExist) throws IOException {
    ConfigFile file = folder.file(part.file());
    try {
      if (!file.existed && fileMustExist) {
        throw new NotUnderstood("is missing");
      }
      // Only these two files may be created, since creating them turns on no other service.
      if (!file.existed && !List.of(STARTER.file(), HEALTH_CHECK.file()).contains(part.file())) {
        return note(State.NOT_NEEDED, part, "there is no such file");
      }
      Optional<String> added = part.addition().of(file.text);
      if (added.isEmpty()) {
        return note(State.NOT_NEEDED, part, OFF);
      }
      if (!part.addition().of(added.get()).equals(added)) {
        throw new NotUnderstood("is written in a way that defeats the edit");
      }
      State state = added.get().equals(file.text) ? State.IN_PLACE : State.MISSING;
      file.text = added.get();
      boolean missesLmtp = part.equals(Parts.MAILET) && james.skipsSieveForLmtp();
      return note(state, part, missesLmtp ? "but not for LMTP; see the note" : "");
    } catch (NotUnderstood e) {
      String advice = e.getMessage() + ". By hand, " + part.byHand();
      obstacles.add(file.path + ": " + advice + ".");
      return note(State.WRONG, part, "the file " + advice);
    }
  }

  /** Takes CasemapManageSieve out, since it stops James from starting if no listener is on. */
  private void planWithoutStarter() throws IOException {
    ConfigFile file = folder.file(STARTER.file());
    try {
      String without = STARTER.removal().of(file.text);
      if (without.equals(file.text)) {
        note(State.NOT_NEEDED, STARTER, "no listener is on");
      } else {
        note(State.WRONG, STARTER, "the class is named, but no listener is on");
      }
      file.text = without;
    } catch (NotUnderstood e) {
      obstacles.add(file.path + ": " + e.getMessage() + ".");
      note(State.WRONG, STARTER, "the file " + e.getMessage());
    }
  }

  private void planForIndex(Part part, boolean indexed, boolean anyway) throws IOException {
    ConfigFile file = folder.file(part.file());
    String before = file.text;
    if (plan(part, false) == State.MISSING && !indexed) {
      findings.remove(findings.size() - 1);
      note(State.NOT_NEEDED, part, "the index is off");
      file.text = anyway ? file.text : before;
    }
  }

  private SettingsPlan planSettings(Map<String, String> given, boolean chooses) throws IOException {
    ConfigFile file = folder.file(SETTINGS);
    String name = "conf/" + SETTINGS;
    try {
      SettingsPlan plan = SettingsPlan.edit(file, james, given, chooses);
      State state = file.existed ? State.IN_PLACE : State.NOT_NEEDED;
      findings.add(
          file.isChanged()
              ? new Finding(State.MISSING, name, "settings", "")
              : new Finding(state, name, "settings", file.existed ? "" : "the defaults hold"));
      return plan;
    } catch (IOException | IllegalArgumentException e) {
      String message = (e instanceof NotUnderstood ? file.path + ": " : "") + e.getMessage();
      obstacles.add(message + ".");
      findings.add(
          new Finding(State.WRONG, name, "settings", message.replace(file.path + ": ", "")));
      return SettingsPlan.DEFAULTS;
    }
  }

  private State note(State state, Part part, String detail) {
    findings.add(new Finding(state, "conf/" + part.file(), part.purpose(), detail));
    return state;
  }
}
