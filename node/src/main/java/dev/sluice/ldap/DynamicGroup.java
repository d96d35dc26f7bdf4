package dev.sluice.ldap;

import dev.sluice.ldap.LdapFailure.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import javax.naming.PartialResultException;
import javax.naming.directory.InvalidSearchFilterException;

/**
 * The members that a group's {@code memberURL} stands for. Some servers list them, and some leave
 * the search to the reader. Nothing tells which, since such a group may list others besides.
 */
final class DynamicGroup {
  private final Entry group;
  private final Connection connection;
  private final Rights rights;

  DynamicGroup(Entry group, Connection connection, Rights rights) {
    this.group = group;
    this.connection = connection;
    this.rights = rights;
  }

  /** Their DNs; none if the group is not dynamic. */
  List<String> members(boolean serverListsSome) throws NamingException, IOException {
    List<String> urls = group.values("memberurl");
    if (urls.isEmpty() && !serverListsSome && group.has("objectclass", "groupOfURLs")) {
      throw unknown("it shows no memberURL");
    }
    List<String> dns = new ArrayList<>();
    for (String text : urls) {
      MemberUrl url = MemberUrl.parse(text);
      if (url == null) {
        throw unknown(text + " is not of the form ldap:///BASE??SCOPE?FILTER");
      }
      int before = dns.size();
      try {
        connection.search(
            url.base, url.scope, url.filter, new String[] {"1.1"}, entry -> dns.add(entry.dn));
      } catch (NameNotFoundException | PartialResultException | InvalidSearchFilterException e) {
        throw unknown("the search " + text + " fails (" + e.getExplanation() + ")");
      }
      if (dns.size() == before && !rights.maySearchBy(url.filter)) {
        throw unknown("the bind account may not search by " + url.filter);
      }
    }
    return dns;
  }

  private LdapFailure unknown(String why) {
    return new LdapFailure(
        Kind.GROUP, group.dn + " is a dynamic group whose members cannot be known: " + why);
  }
}
