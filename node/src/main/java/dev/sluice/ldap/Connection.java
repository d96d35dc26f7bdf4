package dev.sluice.ldap;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.host.SecretFile;
import dev.sluice.ldap.LdapFailure.Kind;
import dev.sluice.name.Fold;
import dev.sluice.text.Causes;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Hashtable;
import java.util.List;
import java.util.function.Consumer;
import javax.naming.CommunicationException;
import javax.naming.Context;
import javax.naming.InvalidNameException;
import javax.naming.LimitExceededException;
import javax.naming.NameNotFoundException;
import javax.naming.NamingEnumeration;
import javax.naming.NamingException;
import javax.naming.NoPermissionException;
import javax.naming.OperationNotSupportedException;
import javax.naming.PartialResultException;
import javax.naming.ReferralException;
import javax.naming.ServiceUnavailableException;
import javax.naming.TimeLimitExceededException;
import javax.naming.directory.InvalidAttributeIdentifierException;
import javax.naming.directory.NoSuchAttributeException;
import javax.naming.directory.SearchControls;
import javax.naming.directory.SearchResult;
import javax.naming.ldap.Control;
import javax.naming.ldap.InitialLdapContext;
import javax.naming.ldap.LdapContext;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.PagedResultsControl;
import javax.naming.ldap.PagedResultsResponseControl;
import javax.naming.ldap.StartTlsRequest;
import javax.naming.ldap.StartTlsResponse;
import org.jspecify.annotations.Nullable;

/** A connection to one server, whose every answer is whole or else an exception. */
final class Connection implements Closeable {
  private static final int LARGEST_PAGE = 500;
  private static final int BRIEF_MILLIS = 1000;

  /** A server that goes on beyond these is going round in circles. */
  private static final int MOST_ENTRIES = 10_000_000;

  private final LdapSockets sockets;
  private final LdapContext context;
  private int pageSize = LARGEST_PAGE;

  private Connection(LdapSockets sockets, LdapContext context) {
    this.sockets = sockets;
    this.context = context;
  }

  static Connection open(LdapSettings settings, LdapUrl url) throws NamingException, IOException {
    byte[] password = settings.password == null ? null : password(settings.password);
    LdapSockets sockets = new LdapSockets(settings, url);
    try {
      Connection connection = new Connection(sockets, connect(settings, url, sockets));
      if (settings.startTls && !url.isLdaps()) {
        connection.startTls();
      }
      if (settings.bind != null && password != null) {
        connection.bind(settings.bind, password);
      }
      return connection;
    } catch (NamingException | IOException | RuntimeException e) {
      sockets.close();
      throw e;
    }
  }

  /** Hands over every matching entry beneath the base, some perhaps twice. */
  void search(String base, String filter, String[] attributes, Consumer<Entry> reader)
      throws NamingException, IOException {
    search(base, SearchControls.SUBTREE_SCOPE, filter, attributes, reader);
  }

  void search(String base, int scope, String filter, String[] attributes, Consumer<Entry> reader)
      throws NamingException, IOException {
    byte[] cookie = null;
    int pages = 0;
    while (pages == 0 || (cookie != null && cookie.length > 0)) {
      context.setRequestControls(
          new Control[] {new PagedResultsControl(pageSize, cookie, Control.NONCRITICAL)});
      try {
        read(base, scope, filter, attributes, reader);
      } catch (LimitExceededException e) {
        if (pages > 0 || pageSize == 1 || e instanceof TimeLimitExceededException) {
          throw e;
        }
        // No server says how large a page may be, and some refuse one that is larger.
        pageSize /= 2;
        continue;
      }
      PagedResultsResponseControl paging = paging();
      if ((paging == null && cookie != null) || ++pages > MOST_ENTRIES / pageSize) {
        throw new LdapFailure(Kind.PARTIAL, "the server lost its place after page " + pages);
      }
      cookie = paging == null ? null : paging.getCookie();
    }
  }

  /** Among the parent's children, with no paging, for as long as an index would need. */
  void searchBriefly(String parent, String filter, String[] attributes, Consumer<Entry> reader)
      throws NamingException {
    context.setRequestControls(null);
    read(
        parent,
        filter,
        new SearchControls(
            SearchControls.ONELEVEL_SCOPE, 0, BRIEF_MILLIS, attributes, false, false),
        reader);
  }

  /**
   * Null if there is no such entry, or this reader may not know of it.
   *
   * @throws PartialResultException if it is on another server
   */
  @Nullable Entry lookUp(String dn, String... attributes) throws NamingException {
    List<Entry> found = new ArrayList<>(1);
    context.setRequestControls(null);
    try {
      read(dn, SearchControls.OBJECT_SCOPE, "(objectClass=*)", attributes, found::add);
    } catch (NameNotFoundException e) {
      return null;
    }
    return found.isEmpty() ? null : found.get(0);
  }

  /** Whether the filter is true of the entry, and so neither false nor undefined. */
  boolean matches(String dn, String filter) throws NamingException {
    List<Entry> found = new ArrayList<>(1);
    context.setRequestControls(null);
    read(dn, SearchControls.OBJECT_SCOPE, filter, new String[] {"1.1"}, found::add);
    return !found.isEmpty();
  }

  /** Whether the attribute is in the server's schema, which a comparison tells even if hidden. */
  @SuppressWarnings("BanJNDI") // As in read
  boolean knows(String dn, String attribute, String value) throws NamingException {
    context.setRequestControls(null);
    try {
      // JNDI sends a search of this form as a comparison.
      context
          .search(
              new LdapName(dn),
              "(" + attribute + "=" + value + ")",
              new SearchControls(SearchControls.OBJECT_SCOPE, 0, 0, new String[0], false, false))
          .close();
      return true;
    } catch (NoPermissionException e) {
      // 389 Directory Server looks at the rights first, and so says this of any name.
      return schemaMayHave(attribute);
    } catch (NoSuchAttributeException e) {
      return true;
    } catch (InvalidAttributeIdentifierException e) {
      return false;
    }
  }

  /** All values of an attribute, which Active Directory hands out 1,500 at a time. */
  List<String> allValues(Entry entry, String attribute) throws NamingException, LdapFailure {
    List<String> values = new ArrayList<>(entry.values(attribute));
    String prefix = attribute + ";range=";
    String range = nameStarting(entry, prefix);
    Entry part = entry;
    long from = 0;
    while (range != null || from > 0) {
      if (part == null || range == null || !range.matches(prefix + from + "-(\\*|[0-9]{1,9})")) {
        throw brokenOff(entry, from);
      }
      values.addAll(part.values(range));
      if (range.endsWith("*")) {
        break;
      }
      long next = Long.parseLong(range.substring(range.lastIndexOf('-') + 1)) + 1;
      if (next <= from || part.values(range).isEmpty()) {
        throw brokenOff(entry, from);
      }
      from = next;
      part = lookUp(entry.dn, prefix + from + "-*");
      range = part == null ? null : nameStarting(part, prefix);
    }
    return values;
  }

  /** Fails the call that another thread is making. */
  void cut() throws IOException {
    sockets.close();
  }

  @Override
  public void close() throws IOException {
    try {
      context.close();
    } catch (NamingException expected) {
      // The socket is closed below whether or not the server has heard the goodbye.
    } finally {
      sockets.close();
    }
  }

  private boolean schemaMayHave(String attribute) throws NamingException {
    Entry server = lookUp("", "subschemaSubentry");
    String dn = server == null ? null : server.value("subschemasubentry");
    Entry schema = dn == null ? null : lookUp(dn, "attributeTypes");
    String types = schema == null ? "" : String.join("", schema.values("attributetypes"));
    return types.isEmpty() || Fold.of(types).contains(Fold.of("'" + attribute + "'"));
  }

  private static LdapFailure brokenOff(Entry group, long at) {
    return new LdapFailure(
        Kind.PARTIAL, "the server broke off the members of " + group.dn + " after " + at);
  }

  private static @Nullable String nameStarting(Entry entry, String prefix) {
    return entry.names().stream().filter(name -> name.startsWith(prefix)).findAny().orElse(null);
  }

  private void read(
      String base, int scope, String filter, String[] attributes, Consumer<Entry> reader)
      throws NamingException {

    read(base, filter, new SearchControls(scope, 0, 0, attributes, false, false), reader);
  }

  @SuppressWarnings("BanJNDI") // No objects are asked for, so nothing is deserialized or loaded
  private void read(String base, String filter, SearchControls controls, Consumer<Entry> reader)
      throws NamingException {
    // A name rather than a string, which JNDI would split at each slash.
    LdapName name = new LdapName(base);
    try {
      NamingEnumeration<SearchResult> results = context.search(name, filter, controls);
      try {
        while (results.hasMore()) {
          reader.accept(new Entry(results.next()));
        }
      } finally {
        results.close();
      }
    } catch (ReferralException e) {
      // A search from a domain's root always ends with pointers to other partitions. They are never
      // followed, which would send the password elsewhere. Any member there is noticed by its DN.
      if (!String.valueOf(e.getMessage()).matches("(Unprocessed )?Continuation Reference.*")) {
        throw new PartialResultException(e.getMessage());
      }
    }
  }

  private @Nullable PagedResultsResponseControl paging() throws NamingException {
    Control[] controls = context.getResponseControls();
    for (int i = 0; controls != null && i < controls.length; i++) {
      if (controls[i] instanceof PagedResultsResponseControl) {
        return (PagedResultsResponseControl) controls[i];
      }
    }
    return null;
  }

  @SuppressWarnings("JdkObsolete") // JNDI takes no other map
  private static LdapContext connect(LdapSettings settings, LdapUrl url, LdapSockets sockets)
      throws NamingException {
    Hashtable<String, Object> environment = new Hashtable<>();
    environment.put(Context.INITIAL_CONTEXT_FACTORY, "com.sun.jndi.ldap.LdapCtxFactory");
    environment.put(Context.PROVIDER_URL, url.toString());
    environment.put(Context.SECURITY_AUTHENTICATION, "none");
    // Not "ignore", which sends ManageDsaIT and so turns off overlays such as OpenLDAP's dynlist.
    environment.put(Context.REFERRAL, "throw");
    // A page arrives with its result code, so a lost connection cannot look like its end.
    environment.put(Context.BATCHSIZE, "0");
    environment.put("java.naming.ldap.version", "3");
    environment.put("java.naming.ldap.derefAliases", "never");
    environment.put("java.naming.ldap.attributes.binary", "objectSid");
    environment.put("java.naming.ldap.factory.socket", LdapSockets.class.getName());
    String timeout = Long.toString(settings.timeout.toMillis());
    // The first is also the only limit on a bind.
    environment.put("com.sun.jndi.ldap.connect.timeout", timeout);
    environment.put("com.sun.jndi.ldap.read.timeout", timeout);
    sockets.offer();
    try {
      return new InitialLdapContext(environment, null);
    } finally {
      sockets.withdraw();
    }
  }

  private void startTls() throws NamingException, IOException {
    StartTlsResponse response;
    try {
      response = (StartTlsResponse) context.extendedOperation(new StartTlsRequest());
    } catch (CommunicationException
        | OperationNotSupportedException
        | ServiceUnavailableException e) {
      throw Failures.because(
          Kind.CONNECTION, "StartTLS was not accepted", e, "give the server a certificate");
    }
    response.negotiate(sockets);
  }

  private void bind(String name, byte[] password) throws NamingException, LdapFailure {
    context.addToEnvironment(Context.SECURITY_AUTHENTICATION, "simple");
    context.addToEnvironment(Context.SECURITY_PRINCIPAL, name);
    context.addToEnvironment(Context.SECURITY_CREDENTIALS, password);
    try {
      // The next call binds first, on the same connection.
      lookUp("", "1.1");
    } catch (InvalidNameException | NameNotFoundException e) {
      throw Failures.because(
          Kind.BIND, "the bind as " + name + " was refused", e, "write its whole DN");
    }
  }

  private static byte[] password(SecretFile file) throws LdapFailure {
    String password;
    try {
      password = file.readPassword();
    } catch (IOException e) {
      throw new LdapFailure(Kind.BIND, Causes.describe(e), e);
    }
    if (password.isEmpty()) {
      throw new LdapFailure(
          Kind.BIND, "the password in " + file + " is empty, which would bind as nobody");
    }
    return password.getBytes(UTF_8);
  }
}
