package dev.sluice.agent.hook;

import java.lang.instrument.ClassFileTransformer;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** A class is hooked on whichever thread loads it, whatever a security manager permits there. */
final class PrivilegedTransformer implements ClassFileTransformer {
  private final Weaver weaver;

  PrivilegedTransformer(Weaver weaver) {
    this.weaver = weaver;
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (System.getSecurityManager() == null) {
      return weaver.transform(loader, name, redefined, domain, bytes);
    }
    PrivilegedAction<byte @Nullable []> weave =
        () -> weaver.transform(loader, name, redefined, domain, bytes);
    return AccessController.doPrivileged(weave);
  }
}
