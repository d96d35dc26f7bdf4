package dev.sluice.ldap;

import dev.sluice.host.Tls;
import dev.sluice.ldap.LdapFailure.Kind;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import javax.net.SocketFactory;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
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
  private static final int GRACE_MILLIS = 1000;

  private final LdapSettings settings;
  private final boolean ldaps;
  private final int timeoutMillis;
  private @Nullable Socket opened;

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
    if (opened != null) {
      opened.close();
    }
  }

  @Override
  public Socket createSocket() throws IOException {
    Socket socket = ldaps ? checked(trusting(settings.caFile).createSocket()) : new Socket();
    opened = socket;
    socket.setTcpNoDelay(true);
    // Just after JNDI's own limits, which miss a handshake or a bind in some releases of Java.
    socket.setSoTimeout(timeoutMillis + GRACE_MILLIS);
    return socket;
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    Socket socket = createSocket();
    socket.connect(new InetSocketAddress(host, port), timeoutMillis);
    return socket;
  }

  /** For StartTLS. */
  @Override
  public Socket createSocket(Socket socket, String host, int port, boolean autoClose)
      throws IOException {
    return checked(trusting(settings.caFile).createSocket(socket, host, port, true));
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

  private static Socket checked(Socket socket) {
    SSLSocket tls = (SSLSocket) socket;
    SSLParameters parameters = tls.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("LDAPS");
    tls.setSSLParameters(parameters);
    return tls;
  }

  private static SSLSocketFactory trusting(@Nullable Path caFile) throws LdapFailure {
    try {
      return Tls.sockets(caFile, null);
    } catch (GeneralSecurityException | IOException e) {
      String why = caFile == null ? Causes.describe(e) : Causes.describe(e, caFile);
      throw new LdapFailure(Kind.CERTIFICATE, "cannot load the certificates to trust: " + why, e);
    }
  }
}
