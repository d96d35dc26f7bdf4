package dev.sluice.cli.review;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.policy.Network;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --from} option, as a mixin. */
final class AddressOption {
  @Option(
      names = {"--from", "--address"},
      paramLabel = "ADDRESS",
      description = "The caller's IP address. Without it, no \"from\" is applied.")
  private @Nullable String address;

  static String complaintOf(String text) {
    return "\"" + text + "\" is not one IP address; write one such as 10.1.2.3 or 2001:db8::7";
  }

  @Nullable String get() throws CannotRun {
    if (address != null && !Network.isAddress(address)) {
      throw new CannotRun(complaintOf(address));
    }
    return address;
  }
}
