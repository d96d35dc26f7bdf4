package dev.sluice.it.probe.undertow;

import io.undertow.security.idm.Account;
import io.undertow.security.idm.Credential;
import io.undertow.security.idm.IdentityManager;
import io.undertow.security.idm.PasswordCredential;
import java.security.Principal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Each user's password is their name. */
final class Users implements IdentityManager {
  private record User(String name, Set<String> roles) implements Account {
    @Override
    public Principal getPrincipal() {
      return () -> name;
    }

    @Override
    public Set<String> getRoles() {
      return roles;
    }
  }

  private final Map<String, User> byName = new HashMap<>();

  Users(List<String> entries) {
    for (String entry : entries) {
      String[] parts = entry.split("=");
      byName.put(parts[0], new User(parts[0], Set.of(parts[1].split(","))));
    }
  }

  @Override
  public Account verify(Account account) {
    return account;
  }

  @Override
  public Account verify(String name, Credential credential) {
    return credential instanceof PasswordCredential given
            && name.equals(new String(given.getPassword()))
        ? byName.get(name)
        : null;
  }

  @Override
  public Account verify(Credential credential) {
    return null;
  }
}
