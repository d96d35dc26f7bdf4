package dev.sluice.cli.demo;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.console.Resources;
import dev.sluice.event.Field;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** The page of {@code --serve}: the applications, the journal and the policy. */
final class HomePage extends HttpServlet {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final int RECORDS_SHOWN = 15;

  private final Workspace workspace;

  HomePage(Workspace workspace) {
    this.workspace = workspace;
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    boolean planner = workspace.isAnnAPlanner();
    Map<String, String> html = new HashMap<>();
    html.put("membership", planner ? "in" : "not in");
    html.put("wanted", String.valueOf(!planner));
    html.put("action", planner ? "Take her role away" : "Give her role back");
    html.put("records", rows());
    html.put("file", Escapes.html(workspace.policyFile().toString()));
    html.put(
        "policy",
        Stream.of(workspace.policy().split("\n"))
            .map(Escapes::html)
            .collect(Collectors.joining("\n")));
    response.setContentType("text/html;charset=UTF-8");
    response.setHeader("Cache-Control", "no-store");
    response.getWriter().print(fill(Resources.text(HomePage.class, "home.html"), html));
  }

  @Override
  protected void doPost(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    workspace.setAnnAsPlanner(Boolean.parseBoolean(request.getParameter("planner")));
    response.sendRedirect("/");
  }

  private String rows() throws IOException {
    List<AuditRecord> records = workspace.decisions();
    Collections.reverse(records);
    StringBuilder rows = new StringBuilder();
    for (AuditRecord record : records.subList(0, Math.min(records.size(), RECORDS_SHOWN))) {
      rows.append("<tr><td>").append(TIME.format(record.time())).append("</td>");
      for (Field field : Arrays.asList(Field.USER, Field.PROGRAM, Field.REASON, Field.RULE)) {
        rows.append("<td>")
            .append(Escapes.html(Objects.toString(record.get(field), "")))
            .append("</td>");
      }
      rows.append("</tr>\n");
    }
    return rows.toString();
  }

  /** In one pass, so that a program's name is never taken for a placeholder. */
  private static String fill(String template, Map<String, String> html) {
    StringBuilder page = new StringBuilder();
    Matcher placeholder = PLACEHOLDER.matcher(template);
    int done = 0;
    while (placeholder.find()) {
      page.append(template, done, placeholder.start()).append(html.get(placeholder.group(1)));
      done = placeholder.end();
    }
    return page.append(template, done, template.length()).toString();
  }
}
