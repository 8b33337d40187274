package io.casemap.index.internal.opensearch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Collections;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** A file of the certificates to trust: PKCS #12, JKS or PEM. */
public final class TrustStore {
  private TrustStore() {}

  /**
   * TLS that trusts these certificates and no others.
   *
   * @throws IllegalArgumentException if the file yields none
   */
  public static SSLContext read(Path file, @Nullable String password) {
    try {
      KeyStore store = load(file, password);
      boolean trustsAny = false;
      for (String alias : Collections.list(store.aliases())) {
        trustsAny |= store.getCertificate(alias) != null;
      }
      if (!trustsAny) {
        throw new IllegalArgumentException("it holds no certificate, or needs its password");
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, trust.getTrustManagers(), null);
      return tls;
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalArgumentException("it cannot be read: " + e.getMessage(), e);
    }
  }

  private static KeyStore load(Path file, @Nullable String password)
      throws IOException, GeneralSecurityException {
    try {
      return KeyStore.getInstance(file.toFile(), password == null ? null : password.toCharArray());
    } catch (KeyStoreException noKeyStore) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      try (InputStream pem = Files.newInputStream(file)) {
        for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
          store.setCertificateEntry(Integer.toString(store.size()), each);
        }
      }
      return store;
    }
  }
}
