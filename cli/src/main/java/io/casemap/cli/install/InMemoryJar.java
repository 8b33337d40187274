package io.casemap.cli.install;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Loads the plugin's classes without a temporary file, which a full disk would refuse and a killed
 * process would leave. This command's own jar stands in for the libraries that James would bring.
 */
final class InMemoryJar extends URLClassLoader {
  private final Map<String, byte[]> entries = new HashMap<>();

  InMemoryJar(byte[] jar) throws IOException {
    super(
        new URL[] {InMemoryJar.class.getProtectionDomain().getCodeSource().getLocation()},
        ClassLoader.getPlatformClassLoader());
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(jar))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), zip.readAllBytes());
      }
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] code = entries.get(name.replace('.', '/') + ".class");
    return code == null ? super.findClass(name) : defineClass(name, code, 0, code.length);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    byte[] octets = entries.get(name);
    return octets == null ? super.getResourceAsStream(name) : new ByteArrayInputStream(octets);
  }
}
