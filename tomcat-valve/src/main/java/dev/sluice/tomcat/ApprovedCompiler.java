package dev.sluice.tomcat;

import dev.sluice.code.CompiledPages;
import dev.sluice.code.PinnedApp;
import dev.sluice.guard.Guard;
import org.apache.jasper.JspCompilationContext;
import org.apache.jasper.compiler.JDTCompiler;
import org.apache.jasper.servlet.JspServletWrapper;
import org.jspecify.annotations.Nullable;

/**
 * Jasper's usual compiler, which tells {@link CompiledPages} of each step. Jasper makes it by name.
 */
public final class ApprovedCompiler extends JDTCompiler {
  private @Nullable CompiledPages pages;

  @Override
  public void init(JspCompilationContext context, JspServletWrapper wrapper) {
    for (Guard guard : Guard.running()) {
      PinnedApp app = guard.approvals().loadedBy(context.getClassLoader());
      if (app != null && app.isPinned() && pages == null) {
        pages = app.pages();
        pages.adopt(context);
      }
    }
    super.init(context, wrapper);
  }

  @Override
  public boolean isOutDated(boolean checkClass) {
    return (pages != null && pages.mustCompile(ctxt)) || super.isOutDated(checkClass);
  }

  @Override
  public void compile(boolean compileClass, boolean jspcMode) throws Exception {
    boolean succeeded = false;
    try {
      if (pages != null) {
        pages.compiling(ctxt);
      }
      super.compile(compileClass, jspcMode);
      succeeded = true;
    } finally {
      if (pages != null) {
        pages.compiled(ctxt, succeeded);
      }
    }
  }
}
