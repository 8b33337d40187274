package io.casemap.james.internal.sieve;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.sieve.SieveAccount;
import io.casemap.sieve.internal.ScriptFolder;
import io.casemap.sieve.internal.delivery.FolderNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.james.core.Username;
import org.apache.james.filesystem.api.FileSystem;

/** What a running script may ask about its own user, and about no other. */
final class Accounts {
  private final Folders folders;
  private final ScriptStore scripts;
  private final Optional<ScriptFolder> globalScripts;

  @Inject
  Accounts(Plugin plugin, Folders folders, ScriptStore scripts, FileSystem files)
      throws IOException {
    this.folders = folders;
    this.scripts = scripts;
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

  SieveAccount of(Username user) {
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
    };
  }
}
