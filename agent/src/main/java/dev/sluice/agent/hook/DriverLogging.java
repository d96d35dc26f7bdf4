package dev.sluice.agent.hook;

import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.logging.Logger;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.jar.asm.commons.ClassRemapper;
import net.bytebuddy.jar.asm.commons.SimpleRemapper;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/**
 * Gives Sluice's own copy of the PostgreSQL driver a {@link DriverLogger} wherever it asks for the
 * JDK's, of which even a subclass would start the log manager. The build cannot do this, since it
 * renames a class in every library or in none.
 */
public final class DriverLogging implements ClassFileTransformer {
  /** The build renames this with the driver, so an application's copy never matches. */
  private static final String DRIVER = "org/postgresql/";

  private final @Nullable ClassLoader own = DriverLogging.class.getClassLoader();
  private final SimpleRemapper names =
      new SimpleRemapper(
          OpenedClassReader.ASM_API,
          Type.getInternalName(Logger.class),
          Type.getInternalName(DriverLogger.class));

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (loader != own || name == null || !name.startsWith(DRIVER)) {
      return null;
    }
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(bytes).accept(new ClassRemapper(writer, names), 0);
    return writer.toByteArray();
  }
}
