package dev.sluice.keys;

import static java.util.Objects.requireNonNull;

import dev.sluice.host.Tls;
import dev.sluice.policy.KeySource;
import dev.sluice.signon.KeySet;
import dev.sluice.text.Causes;
import dev.sluice.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Reads an issuer's keys, once. */
public final class KeyReader {
  private static final int MOST_BYTES = 1 << 20;
  private static final int TIMEOUT_MILLIS = 5000;

  private KeyReader() {}

  /** The message of a failure names the source and the cause. */
  public static KeySet read(KeySource source) throws IOException {
    URI url = source.url();
    try {
      byte[] bytes =
          url == null ? read(requireNonNull(source.file())) : fetch(url, source.caFile());
      return KeySet.parse(TextFile.decode(bytes));
    } catch (IOException | GeneralSecurityException | TextFile.Undecodable e) {
      String why = describe(e);
      throw new IOException(why.startsWith(source.toString()) ? why : source + ": " + why, e);
    }
  }

  private static byte[] read(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException("it is not a file");
    }
    return drain(Files.newInputStream(file));
  }

  /** An application may have changed any of the JVM's defaults, so none that matters is used. */
  private static byte[] fetch(URI url, @Nullable Path caFile)
      throws IOException, GeneralSecurityException {
    URLConnection opened = url.toURL().openConnection();
    if (!(opened instanceof HttpsURLConnection)) {
      throw new IOException("this JVM's handler for https is not one that Sluice can configure");
    }
    HttpsURLConnection connection = (HttpsURLConnection) opened;
    connection.setSSLSocketFactory(Tls.sockets(caFile, null));
    // It is asked only after the standard check of the name has failed.
    connection.setHostnameVerifier((host, session) -> false);
    connection.setInstanceFollowRedirects(false);
    connection.setUseCaches(false);
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    connection.setRequestProperty("Accept", "application/jwk-set+json, application/json");
    connection.setRequestProperty("Connection", "close");
    try {
      int status = connection.getResponseCode();
      if (status != HttpsURLConnection.HTTP_OK) {
        throw new IOException(
            "it answers with status "
                + status
                + (status / 100 == 3 ? ", and no redirect is followed; give the final URL" : ""));
      }
      return drain(connection.getInputStream());
    } finally {
      connection.disconnect();
    }
  }

  private static byte[] drain(InputStream stream) throws IOException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(2L * TIMEOUT_MILLIS);
    try (InputStream in = stream) {
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      byte[] buffer = new byte[8192];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        all.write(buffer, 0, count);
        if (all.size() > MOST_BYTES) {
          throw new IOException("it has more than 1 MB, which is no set of keys");
        }
        if (System.nanoTime() - deadline > 0) {
          throw new IOException("it arrives too slowly");
        }
      }
      return all.toByteArray();
    }
  }

  private static String describe(Exception failure) {
    if (failure instanceof UnknownHostException) {
      return "its host is not known";
    }
    boolean untrusted =
        failure instanceof SSLException && failure.getCause() instanceof CertificateException;
    return untrusted
        ? "its certificate is not trusted ("
            + Causes.describe(failure)
            + "); name its authority in ca-file"
        : Causes.describe(failure);
  }
}
