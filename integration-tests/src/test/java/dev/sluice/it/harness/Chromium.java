package dev.sluice.it.harness;

import dev.sluice.testing.Await;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A headless browser that talks to nobody but the page's own server. */
public final class Chromium {
  private static final Pattern CONSOLE = Pattern.compile("CONSOLE[^\"]*\"(.*)\", source");

  private Chromium() {}

  /** The document after its script has run. */
  public static String render(String profile, String url) {
    Path folder = Built.scratch(profile);
    return Command.run(folder, command(folder, "--dump-dom", url).toArray()).out();
  }

  /** What the page writes to the console, up to the line {@code done}. */
  public static List<String> console(String profile, String url) {
    Path folder = Built.scratch(profile);
    Path log = folder.resolve("console.log");
    ProcessBuilder builder = new ProcessBuilder(command(folder, "--enable-logging=stderr", url));
    Process browser =
        Disk.call(builder.redirectErrorStream(true).redirectOutput(log.toFile())::start);
    try {
      Await.until("the page is done; see " + log, () -> linesIn(log).contains("done"));
      return linesIn(log);
    } finally {
      browser.descendants().forEach(ProcessHandle::destroyForcibly);
      browser.destroyForcibly();
    }
  }

  private static List<String> linesIn(Path log) {
    return CONSOLE.matcher(Disk.read(log)).results().map(line -> line.group(1)).toList();
  }

  private static List<String> command(Path folder, String option, String url) {
    List<String> words =
        new ArrayList<>(
            List.of(
                Tools.chromium().toString(),
                "--user-data-dir=" + folder,
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                option));
    if (System.getProperty("user.name").equals("root")) {
      words.add("--no-sandbox");
    }
    words.add(url);
    return words;
  }
}
