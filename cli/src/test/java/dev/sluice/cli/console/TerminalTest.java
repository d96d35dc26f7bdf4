package dev.sluice.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private final StringWriter screen = new StringWriter();
  private final Terminal terminal = new Terminal(new PrintWriter(screen));

  @Test
  void noLineCommandsTheScreenOrPosesAsTwo() {
    terminal.println("a\033[2J");
    terminal.println(Path.of("b\nintact"));
    terminal.remark("c\rd");
    terminal.list(List.of("\t", "f", "g"), 1, item -> "e" + item);

    assertThat(screen.toString().lines())
        .containsExactly(
            "a\\u001b[2J",
            "b\\u000aintact",
            "sluice: c\\u000dd",
            "e\\u0009",
            "  and 2 more, which --json lists");
  }
}
