package dev.sluice.samples.sas;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stand-in's users. Each one's password is the same as the name. */
final class Accounts {
  private static final List<String> USERS = Arrays.asList("ada", "ann", "bob", "eve");

  private Accounts() {}

  static boolean accept(@Nullable String user, @Nullable String password) {
    return user != null && USERS.contains(user) && user.equals(password);
  }
}
