package io.casemap.james.internal.sieve;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.sieve.SieveAccount;
import io.casemap.sieve.internal.ScriptFolder;
import io.casemap.sieve.internal.delivery.FolderNames;
import io.casemap.sieve.internal.run.RecordKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.james.core.Domain;
import org.apache.james.core.MailAddress;
import org.apache.james.core.Username;
import org.apache.james.filesystem.api.FileSystem;
import org.apache.mailet.Mail;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a running script may ask about its own user, and about no other. */
final class Accounts {
  private static final Logger LOGGER = LoggerFactory.getLogger(Accounts.class);

  private final Folders folders;
  private final ScriptStore scripts;
  private final DeliveryRecords records;
  private final Optional<ScriptFolder> globalScripts;

  @Inject
  Accounts(
      Plugin plugin,
      Folders folders,
      ScriptStore scripts,
      DeliveryRecords records,
      FileSystem files)
      throws IOException {
    this.folders = folders;
    this.scripts = scripts;
    this.records = records;
    Path home = files.getBasedir().toPath();
    globalScripts =
        plugin.settings().sieve().globalScripts().map(home::resolve).map(ScriptFolder::new);
    if (globalScripts.isPresent() && !Files.isDirectory(globalScripts.get().folder())) {
      throw new IllegalArgumentException(
          "casemap.properties: sieve.global.folder: "
              + globalScripts.get().folder()
              + " is no folder");
    }
  }

  SieveAccount of(Username user, MailAddress recipient, Mail mail) {
    return new SieveAccount() {
      @Override
      public boolean hasFolder(String name) throws IOException {
        Optional<String> folder = folders.names(user).spelling(name);
        return folder.isPresent()
            && (folder.get().equals(FolderNames.INBOX) || folders.exists(user, folder.get()));
      }

      @Override
      public Optional<byte[]> personalScript(String name) throws IOException {
        return scripts.read(user, name);
      }

      @Override
      public Optional<byte[]> globalScript(String name) throws IOException {
        return globalScripts.isEmpty() ? Optional.empty() : globalScripts.get().read(name);
      }

      @Override
      public boolean hasSeen(String key) throws IOException {
        try {
          return records.has(owner(), ownKey(key));
        } catch (RuntimeException e) {
          // The cause is for the admin: it may hold SQL, or the names of servers.
          LOGGER.warn("Cannot look for a duplicate for {}", user.asString(), e);
          throw new IOException("the server cannot look for duplicates", e);
        }
      }

      @Override
      public void markSeen(String key, Duration period) {
        records.put(owner(), ownKey(key), period);
      }

      /** One for all of the user's addresses, since a duplicate often comes to another of them. */
      private MailAddress owner() {
        try {
          return user.withDefaultDomain(Domain.LOCALHOST).asMailAddress();
        } catch (Exception noAddress) {
          return recipient;
        }
      }

      private String ownKey(String key) {
        return RecordKey.of(
            Stream.of("duplicate", user.asString(), key).map(Optional::of).toList());
      }

      @Override
      public Optional<String> environment(String item) {
        return switch (item) {
          case "remote-host" -> Optional.of(Objects.requireNonNullElse(mail.getRemoteHost(), ""));
          case "remote-ip" -> Optional.of(Objects.requireNonNullElse(mail.getRemoteAddr(), ""));
          default -> Optional.empty();
        };
      }
    };
  }
}
