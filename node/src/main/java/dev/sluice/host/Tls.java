package dev.sluice.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** TLS for Sluice's own connections. */
public final class Tls {
  private Tls() {}

  /**
   * Never the JVM's default context, which an application may have made to trust everyone.
   *
   * @param caFile the certificates to trust; null for Java's own
   * @param identity what to show a server that asks who is calling
   */
  public static SSLSocketFactory sockets(@Nullable Path caFile, KeyManager @Nullable [] identity)
      throws GeneralSecurityException, IOException {
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(caFile == null ? null : certificatesIn(caFile));
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(identity, trust.getTrustManagers(), null);
    return context.getSocketFactory();
  }

  /** The key and certificate in a PKCS #12 file. */
  public static KeyManager[] identity(Path keyStore, SecretFile passwordFile)
      throws GeneralSecurityException, IOException {
    char[] password = passwordFile.readPassword().toCharArray();
    KeyStore store = KeyStore.getInstance("PKCS12");
    try (InputStream in = Files.newInputStream(keyStore)) {
      store.load(in, password);
    }
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, password);
    return keys.getKeyManagers();
  }

  private static KeyStore certificatesIn(Path file) throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    InputStream in = new ByteArrayInputStream(asJavaReadsIt(Files.readAllBytes(file)));
    for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
      store.setCertificateEntry("ca" + store.size(), each);
    }
    if (store.size() == 0) {
      throw new CertificateException("it holds no certificate");
    }
    return store;
  }

  /** PEM is ASCII. What else is there comes of UTF-16, or of marks in files that were joined. */
  private static byte[] asJavaReadsIt(byte[] file) {
    String ascii = new String(file, ISO_8859_1).replaceAll("[^\\x01-\\x7F]", "");
    return ascii.contains("-----BEGIN ") ? ascii.getBytes(ISO_8859_1) : file;
  }
}
