package dev.sluice.testing.ldap;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.util.ObjectPair;
import com.unboundid.util.ssl.cert.PublicKeyAlgorithmIdentifier;
import com.unboundid.util.ssl.cert.SignatureAlgorithmIdentifier;
import com.unboundid.util.ssl.cert.X509Certificate;
import dev.sluice.testing.server.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A self-signed certificate, which is also its own CA. */
public final class TestCertificate {
  public static final TestCertificate LOCALHOST = new TestCertificate("localhost");

  private final ObjectPair<X509Certificate, KeyPair> pair;

  private TestCertificate(String host) {
    long now = System.currentTimeMillis();
    pair =
        Checked.call(
            () ->
                X509Certificate.generateSelfSignedCertificate(
                    SignatureAlgorithmIdentifier.SHA_256_WITH_RSA,
                    PublicKeyAlgorithmIdentifier.RSA,
                    2048,
                    new DN("CN=" + host),
                    now - Duration.ofDays(7).toMillis(),
                    now + Duration.ofDays(7).toMillis()));
  }

  public Path writeCertificate(Path file) {
    return Disk.write(file, pair.getFirst().toPEMString());
  }

  public Path writeKey(Path file) {
    String key =
        Base64.getMimeEncoder(64, new byte[] {'\n'})
            .encodeToString(pair.getSecond().getPrivate().getEncoded());
    return writeSecret(
        file, "-----BEGIN PRIVATE KEY-----\n" + key + "\n-----END PRIVATE KEY-----\n");
  }

  /** Writes a file that only its owner may read. */
  public static Path writeSecret(Path file, String text) {
    Disk.write(file, text);
    return Checked.call(
        () -> Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------")));
  }

  public SSLContext forServer() {
    return Checked.call(
        () -> {
          char[] password = "unused".toCharArray();
          KeyStore store = KeyStore.getInstance("JKS");
          store.load(null, null);
          Certificate[] chain = {pair.getFirst().toCertificate()};
          store.setKeyEntry("server", pair.getSecond().getPrivate(), password, chain);
          KeyManagerFactory keys =
              KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
          keys.init(store, password);
          SSLContext context = SSLContext.getInstance("TLS");
          context.init(keys.getKeyManagers(), null, null);
          return context;
        });
  }
}
