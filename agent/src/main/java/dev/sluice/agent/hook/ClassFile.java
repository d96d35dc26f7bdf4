package dev.sluice.agent.hook;

import java.util.List;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.VisibilityBridgeStrategy;
import net.bytebuddy.dynamic.scaffold.MethodGraph;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;

/** A class as the JVM offers it for a change. To look at it loads nothing. */
public final class ClassFile {
  private static final ByteBuddy BYTE_BUDDY =
      new ByteBuddy()
          .with(TypeValidation.DISABLED)
          .with(MethodGraph.Compiler.ForDeclaredMethods.INSTANCE)
          .with(VisibilityBridgeStrategy.Default.NEVER)
          .with(Implementation.Context.Disabled.Factory.INSTANCE);

  public final TypeDescription type;
  private final ClassFileLocator locator;
  private final TypePool pool;

  public ClassFile(@Nullable ClassLoader loader, String name, byte[] bytes) {
    locator =
        new ClassFileLocator.Compound(
            ClassFileLocator.Simple.of(name, bytes), ClassFileLocator.ForClassLoader.of(loader));
    pool = TypePool.Default.WithLazyResolution.of(locator);
    type = pool.describe(name).resolve();
  }

  public byte[] with(List<Hook> hooks) {
    DynamicType.Builder<?> builder = BYTE_BUDDY.decorate(type, locator);
    for (Hook hook : hooks) {
      builder = builder.visit(hook.visitor());
    }
    return builder.make(pool).getBytes();
  }
}
