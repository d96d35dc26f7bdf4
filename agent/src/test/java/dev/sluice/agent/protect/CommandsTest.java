package dev.sluice.agent.protect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void aBareNameIsTheFirstExecutableOnThePath() throws IOException {
    Files.createFile(Files.createDirectory(folder.resolve("first")).resolve("tool"));
    Path tool = Files.createFile(Files.createDirectory(folder.resolve("second")).resolve("tool"));
    assertThat(tool.toFile().setExecutable(true)).isTrue();
    String path = folder.resolve("first") + ":" + folder.resolve("second");

    assertThat(Commands.locate("tool", path)).isEqualTo(tool);
    assertThat(Commands.locate("other", path)).isNull();
    assertThat(Commands.locate("tool", ".:" + path)).as("the working folder comes first").isNull();
    assertThat(Commands.locate("tool", ":" + path)).isNull();
    assertThat(Commands.locate("second/tool", path)).isNull();
  }

  @Test
  void aLinkedFolderIsTheSameAndALinkedNameIsNot() throws IOException {
    Path tool = Files.createFile(Files.createDirectory(folder.resolve("usr")).resolve("tool"));
    Files.createSymbolicLink(folder.resolve("bin"), tool.getParent());

    assertThat(Commands.isSame(folder.resolve("bin/tool"), tool)).isTrue();
    assertThat(Commands.isSame(Files.createSymbolicLink(folder.resolve("usr/sh"), tool), tool))
        .isFalse();
    assertThat(Commands.isSame(Files.createFile(folder.resolve("tool")), tool)).isFalse();
  }
}
