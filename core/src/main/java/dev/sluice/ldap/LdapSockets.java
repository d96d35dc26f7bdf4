package dev.sluice.ldap;

import dev.sluice.ldap.LdapFailure.Kind;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * The socket of one connection. It checks the host name itself, since a system property switches
 * JNDI's check off for a whole JVM. JNDI can get it only while the connection is being opened, so
 * it can never reconnect by itself, which after StartTLS would send the password in clear.
 *
 * <p>Public only because JNDI takes a factory by the name of its class.
 */
public final class LdapSockets extends SSLSocketFactory {
  private static final ThreadLocal<LdapSockets> OFFERED = new ThreadLocal<>();

  private final LdapSettings settings;
  private final boolean ldaps;
  private final int timeoutMillis;
  private @Nullable Socket plain;

  LdapSockets(LdapSettings settings, LdapUrl url) {
    this.settings = settings;
    this.ldaps = url.isLdaps();
    this.timeoutMillis = (int) settings.timeout.toMillis();
  }

  /** Called by JNDI. */
  public static SocketFactory getDefault() {
    LdapSockets offered = OFFERED.get();
    if (offered == null) {
      throw new IllegalStateException("the server closed the connection");
    }
    return offered;
  }

  void offer() {
    OFFERED.set(this);
  }

  void withdraw() {
    OFFERED.remove();
  }

  void close() throws IOException {
    if (plain != null) {
      plain.close();
    }
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    Socket socket = new Socket();
    plain = socket;
    socket.setTcpNoDelay(true);
    socket.connect(new InetSocketAddress(host, port), timeoutMillis);
    if (!ldaps) {
      return socket;
    }
    SSLSocket tls = createSocket(socket, host, port, true);
    // Left to JNDI, it would happen on its reading thread, where the cause of a failure is lost.
    tls.startHandshake();
    return tls;
  }

  @Override
  public SSLSocket createSocket(Socket socket, String host, int port, boolean autoClose)
      throws IOException {
    SSLSocket tls = (SSLSocket) trusting(settings.caFile).createSocket(socket, host, port, true);
    SSLParameters parameters = tls.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("LDAPS");
    tls.setSSLParameters(parameters);
    // JNDI's own limit covers answers, but not the handshake.
    tls.setSoTimeout(timeoutMillis);
    return tls;
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    throw new IOException("a certificate is checked against a host's name");
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress from, int fromPort)
      throws IOException {
    return createSocket(host, port);
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress from, int fromPort)
      throws IOException {
    return createSocket(host, port);
  }

  @Override
  public String[] getDefaultCipherSuites() {
    return new String[0];
  }

  @Override
  public String[] getSupportedCipherSuites() {
    return new String[0];
  }

  /** Never the JVM's default context, which an application may have made to trust everyone. */
  private static SSLSocketFactory trusting(@Nullable Path caFile) throws LdapFailure {
    try {
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(caFile == null ? null : certificatesIn(caFile));
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (GeneralSecurityException | IOException e) {
      String why = caFile == null ? Causes.describe(e) : Causes.describe(e, caFile);
      throw new LdapFailure(Kind.CERTIFICATE, "cannot load the certificates to trust: " + why, e);
    }
  }

  private static KeyStore certificatesIn(Path file) throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    try (InputStream in = Files.newInputStream(file)) {
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("ca" + store.size(), each);
      }
    }
    if (store.size() == 0) {
      throw new CertificateException("it holds no certificate");
    }
    return store;
  }
}
