package dev.sluice.framework.struts2;

import static java.util.Collections.singletonList;

import dev.sluice.policy.App;
import dev.sluice.policy.AppKeys;
import dev.sluice.policy.Dialect;
import dev.sluice.policy.Framework;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Struts 2, whose programs are actions, whichever URL leads to them. */
public final class Struts2 implements Framework {
  @Override
  public String title() {
    return "Struts 2";
  }

  @Override
  public List<String> profiles() {
    return singletonList("struts2");
  }

  @Override
  public String dialect() {
    return "struts2";
  }

  @Override
  public Dialect dialectOf(AppKeys app, boolean selected, Dialect others) {
    return selected ? new Actions(others) : others;
  }

  @Override
  public boolean isShownBy(String text) {
    return text.contains("org.apache.struts2.dispatcher.") || Framework.isJar(text, "struts2-core");
  }

  @Override
  public boolean isGuardedBy(App app) {
    return app.conventions().dialectName().equals(dialect()) && !app.entrypoints().isEmpty();
  }

  private static final class Actions extends Dialect {
    Actions(Dialect others) {
      super(others);
    }

    @Override
    public @Nullable String nameMeantBy(String folder) {
      return folder.endsWith(".action") || folder.contains("!")
          ? folder.replaceFirst("\\.action$", "").replace('!', '/')
          : null;
    }

    @Override
    public boolean opensPrograms() {
      return true;
    }

    @Override
    public List<String> namesOf(Object argument, Predicate<String> isListed) {
      if (argument instanceof CharSequence) {
        return super.namesOf(argument, isListed);
      }
      return argument instanceof Map
          ? RemoteCall.namesOf((Map<?, ?>) argument, isListed)
          : new ActionNames(argument, isListed).ofOwnCall();
    }
  }
}
