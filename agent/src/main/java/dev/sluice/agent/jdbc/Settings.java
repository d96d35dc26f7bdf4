package dev.sluice.agent.jdbc;

import dev.sluice.name.Aliases;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a URL's options and a connection's properties say, by key in any case. */
final class Settings {
  private static final Pattern IN_QUERY = Pattern.compile("[?&]([^?&=]+)=([^&]*)");
  private static final Pattern AFTER_SEMICOLON =
      Pattern.compile(";([^;=]+)=\\s*(?:\\{((?:[^}]|}})*+)}|([^;]*))");

  private final Map<String, List<String>> values = new HashMap<>();

  Settings(String url, @Nullable Properties properties) {
    if (properties != null) {
      properties.stringPropertyNames().forEach(key -> add(key, properties.getProperty(key, "")));
    }
    for (Matcher option = IN_QUERY.matcher(url); option.find(); ) {
      add(option.group(1), Aliases.decoded(option.group(2)));
    }
    for (Matcher option = AFTER_SEMICOLON.matcher(url); option.find(); ) {
      String braced = option.group(2);
      add(option.group(1), braced == null ? option.group(3) : braced.replace("}}", "}"));
    }
  }

  /** Every value under these keys. Drivers differ in which one wins, so all of them count. */
  List<String> all(String... keys) {
    List<String> all = new ArrayList<>();
    for (String key : keys) {
      all.addAll(values.getOrDefault(key, Collections.emptyList()));
    }
    return all;
  }

  /** The same, with what the URL says in its usual place; if neither says, the default. */
  List<String> all(String inPlace, String otherwise, List<String> keys) {
    List<String> all = all(keys.toArray(new String[0]));
    if (!inPlace.isEmpty() || all.isEmpty()) {
      all.add(inPlace.isEmpty() ? otherwise : inPlace);
    }
    return all;
  }

  private void add(String key, String value) {
    values
        .computeIfAbsent(key.trim().toLowerCase(Locale.ROOT), none -> new ArrayList<>())
        .add(value.trim());
  }
}
