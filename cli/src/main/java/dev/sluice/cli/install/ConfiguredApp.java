package dev.sluice.cli.install;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** An application that a Tomcat would deploy on one Host, according to its files. */
final class ConfiguredApp {
  private static final String OWN_DESCRIPTOR = "META-INF/context.xml";

  final Tag host;
  final String path;

  /** Its folder or WAR file. */
  final Path content;

  private final CatalinaBase base;

  /** Its element in server.xml or in a descriptor; null if it only lies in the appBase. */
  private final @Nullable Tag context;

  ConfiguredApp(CatalinaBase base, Tag host, String path, Path content, @Nullable Tag context) {
    this.base = base;
    this.host = host;
    this.path = path;
    this.content = content;
    this.context = context;
  }

  /** Every Sluice Valve that its requests would pass. */
  List<Tag> valves() throws IOException {
    List<Tag> valves = new ArrayList<>();
    for (Tag container : Arrays.asList(host.parent, host, context)) {
      if (container != null) {
        valves.addAll(ServerXml.valvesAmong(container.children));
      }
    }
    for (Path defaults :
        Arrays.asList(
            base.folder.resolve("conf/context.xml"),
            base.configFolderOf(host).resolve("context.xml.default"))) {
      if (Files.isRegularFile(defaults)) {
        valves.addAll(new ServerXml(ConfigText.read(defaults)).valves());
      }
    }
    if (context == null && !host.attribute("deployXML", "true").equalsIgnoreCase("false")) {
      valves.addAll(new ServerXml(new ConfigText(ownDescriptor())).valves());
    }
    return valves;
  }

  /** Empty if it has none. */
  private byte[] ownDescriptor() throws IOException {
    if (!Files.isRegularFile(content)) {
      Path file = content.resolve(OWN_DESCRIPTOR);
      return Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0];
    }
    try (ZipFile war = new ZipFile(content.toFile())) {
      ZipEntry entry = war.getEntry(OWN_DESCRIPTOR);
      byte[] bytes = new byte[entry == null ? 0 : (int) Math.min(entry.getSize(), 1 << 20)];
      if (entry != null) {
        new DataInputStream(war.getInputStream(entry)).readFully(bytes);
      }
      return bytes;
    } catch (ZipException e) {
      return new byte[0]; // Tomcat cannot deploy it either.
    }
  }
}
