package dev.sluice.it.probe;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.sql.Driver;
import java.sql.DriverManager;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.servlet.AsyncContext;
import javax.servlet.ReadListener;
import javax.servlet.ServletException;
import javax.servlet.ServletInputStream;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.Part;

/** Reads a request in the way that its path says, and answers with what it saw. */
public final class EchoServlet extends HttpServlet {
  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    response.setContentType("text/plain;charset=UTF-8");
    PrintWriter out = response.getWriter();
    out.println(request.getContentLengthLong() + " " + request.getCharacterEncoding());
    switch (request.getPathInfo()) {
      case "/raw" -> out.print(digest(request.getInputStream()));
      case "/reader" -> out.print(request.getReader().lines().toList());
      case "/parameters" -> out.print(parameters(request));
      case "/late-encoding" -> {
        request.setCharacterEncoding("UTF-8");
        out.print(parameters(request));
      }
      case "/parameters-then-raw" ->
          out.print(parameters(request) + digest(request.getInputStream()));
      case "/raw-then-parameters" ->
          out.print(digest(request.getInputStream()) + parameters(request));
      case "/parts" -> parts(request, out);
      case "/own-parser" -> OwnParser.describe(request, out);
      case "/async" -> readOnAnotherThread(request.startAsync(), request.getInputStream(), out);
      case "/non-blocking" -> listen(request.startAsync(), request.getInputStream(), out);
      case "/listen-later" -> {
        AsyncContext async = request.startAsync();
        ServletInputStream in = request.getInputStream();
        async.start(() -> listen(async, in, out));
      }
      case "/one-byte" -> out.print(request.getInputStream().read());
      case "/surroundings" -> surroundings(request, out);
      default -> out.print("unread");
    }
  }

  static String digest(InputStream in) throws IOException {
    CRC32 sum = new CRC32();
    long size = new CheckedInputStream(in, sum).transferTo(OutputStream.nullOutputStream());
    return size + " bytes " + sum.getValue();
  }

  private static String parameters(HttpServletRequest request) {
    Map<String, List<String>> parameters = new TreeMap<>();
    request.getParameterMap().forEach((name, values) -> parameters.put(name, List.of(values)));
    return parameters.toString();
  }

  private static void parts(HttpServletRequest request, PrintWriter out)
      throws IOException, ServletException {
    for (Part part : request.getParts()) {
      out.println(part.getName() + " " + part.getSubmittedFileName() + " " + part.getContentType());
      out.println(part.getSize() + " " + digest(part.getInputStream()));
    }
    out.print(parameters(request));
  }

  private static void surroundings(HttpServletRequest request, PrintWriter out) {
    out.println("session " + request.getSession(false));
    out.println(new TreeSet<>(Collections.list(request.getAttributeNames())));
    out.println(DriverManager.drivers().map(driver -> driver.getClass().getName()).toList());
    try {
      out.println(ServiceLoader.load(Driver.class).stream().map(p -> p.type().getName()).toList());
    } catch (ServiceConfigurationError e) {
      out.println(e.getMessage()); // WildFly 26 lists a driver that Java no longer has.
    }
    ClassLoader loader = EchoServlet.class.getClassLoader();
    for (String library : request.getHeader("X-Resources").split(" ")) {
      out.println(library + " " + (loader.getResource(library) != null));
    }
  }

  private static void readOnAnotherThread(AsyncContext async, InputStream in, PrintWriter out) {
    async.start(
        () -> {
          try {
            out.print(digest(in));
          } catch (IOException e) {
            out.print(e);
          }
          async.complete();
        });
  }

  private static void listen(AsyncContext async, ServletInputStream in, PrintWriter out) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    in.setReadListener(
        new ReadListener() {
          @Override
          public void onDataAvailable() throws IOException {
            byte[] buffer = new byte[1000];
            // Undertow tells of the end only to a listener that asks whether there is more.
            while (in.isReady() && !in.isFinished()) {
              body.write(buffer, 0, Math.max(0, in.read(buffer)));
            }
          }

          @Override
          public void onAllDataRead() throws IOException {
            out.print(digest(new ByteArrayInputStream(body.toByteArray())));
            async.complete();
          }

          @Override
          public void onError(Throwable failure) {
            out.print(failure);
            async.complete();
          }
        });
  }
}
