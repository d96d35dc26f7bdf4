package dev.sluice.ldap;

import dev.sluice.name.Fold;
import dev.sluice.policy.Directory.Account;
import dev.sluice.policy.Directory.State;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an entry says of a person: their logins, and whether their account may be used. */
final class AccountReader {
  private static final int ACCOUNT_DISABLED = 2;
  private static final long TICKS_PER_SECOND = 10_000_000;
  private static final long SECONDS_FROM_1601_TO_1970 = 11_644_473_600L;
  private static final Instant NEVER = Instant.parse("9999-01-01T00:00:00Z");

  /** An administrator's lock. Any other time is a lockout, which a stranger's guesses can cause. */
  private static final Instant LOCKED_FOR_GOOD = GeneralizedTime.parse("000001010000Z");

  private final List<String> loginAttributes;
  private final Domains domains;
  private final Instant now;

  AccountReader(LdapSettings settings, Domains domains, Instant now) {
    this.now = now;
    this.loginAttributes = settings.loginAttributes;
    this.domains = domains;
  }

  String filter() {
    return domains.isActiveDirectory()
        ? "(&(objectClass=user)(!(objectClass=computer)))"
        : "(|(uid=*)(objectClass=person)(objectClass=user))";
  }

  List<String> attributes() {
    List<String> attributes = new ArrayList<>(loginAttributes);
    attributes.addAll(
        Arrays.asList(
            "uid",
            "sAMAccountName",
            "userPrincipalName",
            "userAccountControl",
            "accountExpires",
            "primaryGroupID"));
    if (!domains.areKnown()) {
      // A server works this one out for each entry, which is slow.
      attributes.add("msDS-PrincipalName");
    }
    if (!domains.isActiveDirectory()) {
      attributes.addAll(
          Arrays.asList(
              "objectClass",
              "gidNumber",
              "shadowExpire",
              "pwdAccountLockedTime",
              "pwdStartTime",
              "pwdEndTime",
              "krbPrincipalExpiration",
              "nsAccountLock"));
    }
    return attributes;
  }

  /** Null if the entry has no login, as a contact has none. */
  @Nullable Account read(Entry entry, String key) {
    List<String> logins = logins(entry, key);
    if (logins.isEmpty()) {
      return null;
    }
    try {
      return new Account(logins, state(entry), expiry(entry));
    } catch (NumberFormatException | DateTimeException e) {
      return new Account(logins, State.UNREADABLE, null);
    }
  }

  /** No domain is ever stripped from a login, since a name is unique only within its domain. */
  private List<String> logins(Entry entry, String key) {
    List<String> logins = new ArrayList<>(4);
    String name = entry.value("samaccountname");
    if (!loginAttributes.isEmpty()) {
      loginAttributes.forEach(attribute -> addAll(entry.values(attribute), logins));
    } else if (name == null) {
      addAll(entry.values("uid"), logins);
    } else {
      add(name, logins);
      addAll(entry.values("userprincipalname"), logins);
      addAll(entry.values("msds-principalname"), logins);
      Entry domain = domains.of(key);
      if (domain != null) {
        domain.values("netbiosname").forEach(netbios -> add(netbios + "\\" + name, logins));
        // Kerberos names a user so, whatever their userPrincipalName.
        domain.values("dnsroot").forEach(dns -> add(name + "@" + dns, logins));
      }
    }
    return logins;
  }

  /** In order, since a server may send values in any. */
  private static void addAll(List<String> values, List<String> logins) {
    List<String> ordered = new ArrayList<>(values);
    ordered.sort(Comparator.naturalOrder());
    ordered.forEach(login -> add(login, logins));
  }

  private static void add(String login, List<String> logins) {
    for (String known : logins) {
      if (known.length() == login.length() && Fold.matchesAt(known, 0, login)) {
        return;
      }
    }
    if (!login.isEmpty()) {
      logins.add(login);
    }
  }

  private State state(Entry entry) {
    String control = entry.value("useraccountcontrol");
    // Active Directory gives every account both, so one that is absent has been kept back.
    if (domains.isActiveDirectory() && (control == null || entry.value("accountexpires") == null)) {
      return State.UNREADABLE;
    }
    boolean disabled =
        (control != null && (Long.parseLong(control) & ACCOUNT_DISABLED) != 0)
            || times(entry, "pwdaccountlockedtime").anyMatch(LOCKED_FOR_GOOD::equals)
            || times(entry, "pwdstarttime").anyMatch(now::isBefore)
            || entry.has("nsaccountlock", "true");
    return disabled ? State.DISABLED : State.ENABLED;
  }

  private static @Nullable Instant expiry(Entry entry) {
    Instant earliest = NEVER;
    long ticks = number(entry, "accountexpires");
    if (ticks > 0) {
      earliest =
          earlier(
              earliest,
              Instant.ofEpochSecond(ticks / TICKS_PER_SECOND - SECONDS_FROM_1601_TO_1970));
    }
    long days = number(entry, "shadowexpire");
    if (days > 0) {
      earliest =
          earlier(earliest, LocalDate.ofEpochDay(days).atStartOfDay().toInstant(ZoneOffset.UTC));
    }
    earliest = times(entry, "pwdendtime").reduce(earliest, AccountReader::earlier);
    earliest = times(entry, "krbprincipalexpiration").reduce(earliest, AccountReader::earlier);
    return earliest.equals(NEVER) ? null : earliest;
  }

  private static Stream<Instant> times(Entry entry, String attribute) {
    return entry.values(attribute).stream().map(GeneralizedTime::parse);
  }

  private static Instant earlier(Instant one, Instant other) {
    return other.isBefore(one) ? other : one;
  }

  private static long number(Entry entry, String attribute) {
    String value = entry.value(attribute);
    return value == null ? 0 : Long.parseLong(value);
  }
}
