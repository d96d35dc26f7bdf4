package dev.sluice.bench.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.bench.site.app.TrivialServlet;
import dev.sluice.testing.server.Call;
import java.net.URLEncoder;
import java.util.Collections;

/** The ways in which a client asks for a program. */
public enum Shape {
  GET("GET"),
  /** As h54s sends it from Chrome: four fields, a table's description, and the table as a file. */
  POST("2 KB multipart POST"),
  /** The same table as JSON, with the name after it. */
  JSON("2 KB JSON POST");

  public static final String BOUNDARY = "----WebKitFormBoundary7MA4YWxkTrZu0gW4";

  public final String label;

  Shape(String label) {
    this.label = label;
  }

  public Call askingFor(String program) {
    return askingFor("/do", program);
  }

  public Call askingFor(String servlet, String program) {
    if (this == JSON) {
      String row = "{\"REGION\":\"North\",\"QUARTER\":3,\"AMOUNT\":10482.75}";
      String json =
          "{\"debug\":false,\"data\":[%s],\"program\":\"%s\"}"
              .formatted(String.join(",", Collections.nCopies(40, row)), program);
      return Call.post(Site.JSON_CONTEXT + servlet).body("application/json", json);
    }
    String path = Site.CONTEXT + servlet;
    if (this == GET) {
      String encoded = URLEncoder.encode(program, UTF_8).replace("+", "%20");
      return Call.get(path + "?_program=" + encoded + "&_debug=0");
    }
    String body =
        field("_program", program)
            + field("_debug", "0")
            + field("_service", "default")
            + field("_csrf", "2f1c9be0-7d5a-4c11-9f3e-b8a6d4e07c52")
            + field("data", "REGION,string,5|QUARTER,num,8|AMOUNT,num,8")
            + part(
                "name=\"data\"; filename=\"table.csv\"\r\nContent-Type: text/csv;charset=utf-8",
                "\"North\",3,10482.75\r\n".repeat(65))
            + ("--" + BOUNDARY + "--\r\n");
    return Call.post(path).body("multipart/form-data; boundary=" + BOUNDARY, body);
  }

  /** What the servlet says once it has had the whole of that request. */
  public String answer() {
    return TrivialServlet.answer(askingFor(Site.PERMITTED).payload().length);
  }

  private static String field(String name, String value) {
    return part("name=\"" + name + "\"", value);
  }

  private static String part(String disposition, String content) {
    return "--%s\r\nContent-Disposition: form-data; %s\r\n\r\n%s\r\n"
        .formatted(BOUNDARY, disposition, content);
  }
}
