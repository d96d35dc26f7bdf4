package dev.sluice.audit;

import java.util.List;

/** Names that have broken other audit trails. */
public final class HostileNames {
  public static final List<String> ALL =
      List.of(
          "/nul\0byte",
          "/two\r\nlines\n{\"v\":1}",
          "/\u001b[2J\u009b31m\u007f",
          "/lone\ud800high\udc00\udc00",
          "/quote\",\"mac\":\"\\",
          "/\u202egpj.exe\u2028",
          "/Gr\u00fc\u00dfe/\u65e5\u672c/\ud83d\ude00",
          "/'; drop table sluice.records; --\t\\N\\.",
          "=cmd|' /C calc'!A0",
          "/100%_sure");

  /** As a new record holds them. Release 0.1.0 kept lone surrogates. */
  public static final List<String> RECORDED =
      ALL.stream()
          .map(name -> name.startsWith("/lone") ? "/lone\ufffdhigh\ufffd\ufffd" : name)
          .toList();

  private HostileNames() {}
}
