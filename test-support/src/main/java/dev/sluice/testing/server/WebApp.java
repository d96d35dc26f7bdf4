package dev.sluice.testing.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.commons.ClassRemapper;
import net.bytebuddy.jar.asm.commons.Remapper;

/** A web application, written once for {@code javax} and laid out for either namespace. */
public final class WebApp {
  private final Map<String, byte[]> files = new LinkedHashMap<>();
  private final List<Path> libraries = new ArrayList<>();

  /** Adds every test class in the package of this one. */
  public WebApp packageOf(Class<?> member) {
    return packageOf(member, ".*");
  }

  /** Only the classes whose file names match the regular expression. */
  public WebApp packageOf(Class<?> member, String names) {
    String folder = member.getPackageName().replace('.', '/');
    for (Path file : Disk.list(Built.jarOf(member).resolve(folder))) {
      if (Files.isRegularFile(file) && file.getFileName().toString().matches(names)) {
        String name = "WEB-INF/classes/" + folder + "/" + file.getFileName();
        files.put(name, Disk.call(() -> Files.readAllBytes(file)));
      }
    }
    return this;
  }

  public WebApp libraries(List<Path> jars) {
    libraries.addAll(jars);
    return this;
  }

  public WebApp file(String name, String text) {
    files.put(name, text.getBytes(UTF_8));
    return this;
  }

  public WebApp file(String name, byte[] bytes) {
    files.put(name, bytes);
    return this;
  }

  /** Sets what stands inside the descriptor's root element. */
  public WebApp webXml(String body) {
    return file(
        "WEB-INF/web.xml",
        "<web-app xmlns='http://xmlns.jcp.org/xml/ns/javaee' version='3.1' metadata-complete='true'>"
            + body
            + "</web-app>");
  }

  public void writeTo(Path folder, boolean jakarta) {
    files.forEach(
        (name, bytes) ->
            Disk.write(
                folder.resolve(name),
                jakarta && name.endsWith(".class") ? toJakarta(bytes) : bytes));
    for (Path jar : libraries) {
      Disk.copy(jar, folder.resolve("WEB-INF/lib").resolve(jar.getFileName().toString()));
    }
  }

  @SuppressWarnings("deprecation") // The Remapper's only constructor in older releases
  private static byte[] toJakarta(byte[] bytes) {
    Remapper namespace =
        new Remapper() {
          @Override
          public String map(String name) {
            return name.replaceFirst("^javax(?=[/.](servlet|websocket)[/.])", "jakarta");
          }

          @Override
          public Object mapValue(Object value) {
            return value instanceof String text ? map(text) : super.mapValue(value);
          }
        };
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(bytes).accept(new ClassRemapper(writer, namespace), 0);
    return writer.toByteArray();
  }
}
