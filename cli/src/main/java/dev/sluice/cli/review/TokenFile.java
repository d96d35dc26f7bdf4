package dev.sluice.cli.review;

import static java.util.stream.Collectors.toList;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Terminal;
import dev.sluice.config.NodeSettings;
import dev.sluice.decision.Identity;
import dev.sluice.keys.KeyCopy;
import dev.sluice.keys.KeyCopyFile;
import dev.sluice.keys.KeyReader;
import dev.sluice.policy.App;
import dev.sluice.policy.KeySource;
import dev.sluice.policy.Policy;
import dev.sluice.policy.TokenTerms;
import dev.sluice.signon.KeySet;
import dev.sluice.signon.SignOn;
import dev.sluice.text.Causes;
import dev.sluice.text.Json;
import dev.sluice.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;

/** A token that someone has saved in a file, and what an app makes of it. It is never printed. */
final class TokenFile {
  private static final int MOST_BYTES = 1 << 20;

  final Identity holder;

  private final List<String> roles;
  private final String keys;

  TokenFile(Path file, App app, Policy policy) throws CannotRun {
    TokenTerms terms = app.identity().token();
    if (terms == null) {
      throw new CannotRun("the identity of " + app.contextPath() + " is not a token");
    }
    String value = valueIn(file, app.identity().name());
    KeySource source = terms.keys();
    KeySet set;
    String origin = source.toString();
    try {
      set = KeyReader.read(source);
    } catch (IOException e) {
      KeyCopy copy = nodesCopy(source, policy, e);
      set = copy.keys;
      origin = "this node's copy of " + copy.readAt + ", after " + Causes.describe(e);
    }
    KeySet found = set;
    keys = found + " from " + origin;
    List<String> declared = policy.rules().people().roles();
    holder = new SignOn(app.identity(), declared, () -> found, Clock.systemUTC()).ofToken(value);
    roles = declared.stream().filter(holder::hasRole).collect(toList());
  }

  void print(Terminal out) {
    out.println(
        holder.isAnonymous()
            ? "Token: " + holder.refusal().rule()
            : "Token: accepted for "
                + holder.user()
                + (roles.isEmpty()
                    ? ", with none of the policy's roles"
                    : ", with the roles " + String.join(", ", roles)));
    out.println("Keys: " + keys);
  }

  Json toJson() {
    Json token =
        new Json()
            .put("accepted", !holder.isAnonymous())
            .put("why", holder.isAnonymous() ? holder.refusal().rule() : null)
            .put("user", holder.user())
            .put("roles", roles)
            .put("keys", keys);
    return new Json().put("token", token);
  }

  private static KeyCopy nodesCopy(KeySource source, Policy policy, IOException failure)
      throws CannotRun {
    String why = "cannot read the keys: " + Causes.describe(failure);
    try {
      KeyCopy copy = new KeyCopyFile(NodeSettings.of(policy).audit().directory(), source).read();
      if (copy == null || !Instant.now().isBefore(copy.expiry(source))) {
        throw new CannotRun(why, failure);
      }
      return copy;
    } catch (IOException e) {
      throw new CannotRun(why + "; and " + Causes.describe(e), e);
    }
  }

  /** As people save it: perhaps with the header's name, in quotes, or broken over lines. */
  private static String valueIn(Path file, String header) throws CannotRun {
    if (file.toString().matches("(?s).*eyJ[\\w-]{10,}\\..*")) {
      throw new CannotRun(
          "--token takes a file, since other users can see a command line; save the token in one");
    }
    String text;
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new CannotRun(file + " is too large to be a token");
      }
      text = TextFile.decode(Files.readAllBytes(file));
    } catch (IOException | TextFile.Undecodable e) {
      throw new CannotRun("cannot read the token: " + Causes.describe(e, file), e);
    }
    String value =
        text.replaceFirst(
                "(?i)^[\\s\"']*(" + Pattern.quote(header) + "\\s*:)?[\\s\"']*(Bearer\\s)?", "")
            .replaceAll("(?U)[\\s\"']", "");
    if (value.isEmpty()) {
      throw new CannotRun(file + " holds no token");
    }
    return value;
  }
}
