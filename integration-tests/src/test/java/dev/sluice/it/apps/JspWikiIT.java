package dev.sluice.it.apps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Apache JSPWiki, as it is shipped, with rules on its {@code page} parameter. */
@Wide
class JspWikiIT {
  private static final String POLICY =
      """
      version: 1
      apps:
        /wiki:
          parameters: [page]
          base: /
          path: /attach
          roots: [/Main, /Login, /Notes, /Plans]
          identity: application
          guest: visitor
      default: {read: {grant: [PUBLIC]}}
      folders:
        /Plans: {read: {deny: [PUBLIC], grant: [user:ann]}}
      """;

  private static final Pattern HIDDEN =
      Pattern.compile("<input[^>]*?name=[\"']([^\"']+)[\"'][^>]*?value=[\"']([^\"']*)[\"']");

  private static Server server;

  @BeforeAll
  static void start() throws NoSuchAlgorithmException {
    Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "jspwiki").withValve();
    Path base = tomcat.base;
    Disk.copy(Built.other("jspwiki-war"), base.resolve("webapps/wiki.war"));
    Disk.write(base.resolve("users.xml"), "<users>" + user("ann") + user("bob") + "</users>");
    Disk.write(base.resolve("pages/Plans.txt"), "The plan is secret.");
    Disk.write(base.resolve("pages/Unlisted.txt"), "Not in the policy.");
    Disk.write(
        base.resolve("lib/jspwiki-custom.properties"),
        """
        jspwiki.workDir=%1$s/work
        jspwiki.fileSystemProvider.pageDir=%1$s/pages
        jspwiki.basicAttachmentProvider.storageDir=%1$s/pages
        jspwiki.xmlUserDatabaseFile=%1$s/users.xml
        jspwiki.searchProvider=BasicSearchProvider
        """
            .formatted(base));
    server = tomcat.policy(POLICY).start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void itsOwnLoginDecidesWhoReadsAPage() {
    Supplier<Call> plans = () -> Call.get("/wiki/Wiki.jsp?page=Plans");
    assertThat(server.send(plans.get().inSessionOf(signIn("ann"))).text()).contains("is secret");

    Result bob = Result.of(server, plans.get().inSessionOf(signIn("bob")));
    bob.assertRefused("folder_denied").assertRecord("user", "bob", "program", "/Plans");
    assertThat(bob.reply().text()).doesNotContain("is secret");
    Result.of(server, Call.get("/wiki/Wiki.jsp?page=Unlisted")).assertRefused("outside_roots");
  }

  @Test
  void anEditInAnyScriptIsSavedAndAForbiddenOneIsNot() {
    Reply session = signIn("bob");
    String text = "Grüße, 予測 €";
    String form = fieldsOf(session, "/wiki/Edit.jsp?page=Notes", "editform");
    String edit = form + "&ok=Save&_editedtext=" + URLEncoder.encode(text, UTF_8);

    Reply saved = server.send(Call.post("/wiki/Edit.jsp").inSessionOf(session).form(edit));
    assertThat(saved.header("Location")).contains("page=Notes");
    assertThat(Disk.read(server.base.resolve("pages/Notes.txt"))).contains(text);

    String forbidden = edit.replace("page=Notes", "page=Plans");
    Result.of(server, Call.post("/wiki/Edit.jsp").inSessionOf(session).form(forbidden))
        .assertRefused("folder_denied");
    assertThat(Disk.read(server.base.resolve("pages/Plans.txt"))).isEqualTo("The plan is secret.");
  }

  @Test
  void anAttachmentIsStoredAndFollowsItsPagesRule() {
    Reply ann = signIn("ann");
    Reply bob = signIn("bob");
    String content = "é\r\n--not a boundary\r\n".repeat(30_000);

    assertThat(server.send(attach(ann, "a.txt", content)).status()).isEqualTo(302);
    assertThat(server.send(Call.get("/wiki/attach/Plans/a.txt").inSessionOf(ann)).text())
        .isEqualTo(content);
    Result.of(server, Call.get("/wiki/attach/Plans/a.txt").inSessionOf(bob))
        .assertRefused("folder_denied");
    Result.of(server, attach(bob, "b.txt", "x")).assertRefused("folder_denied");
    assertThat(Disk.list(server.base.resolve("pages/Plans-att"))).hasSize(1);
  }

  private static Call attach(Reply session, String file, String content) {
    String part = "--B\r\nContent-Disposition: form-data; name=\"%s\r\n\r\n%s\r\n";
    String body =
        part.formatted("nextpage\"", "/wiki/Wiki.jsp")
            + part.formatted("page\"", "Plans")
            + part.formatted("files\"; filename=\"" + file + "\"", content)
            + "--B--\r\n";
    String token = fieldsOf(session, "/wiki/Edit.jsp?page=Notes", "editform");
    return Call.post(
            "/wiki/attach?progressid=1&" + token.replaceFirst(".*(X-XSRF-TOKEN=[^&]*).*", "$1"))
        .inSessionOf(session)
        .body("multipart/form-data; boundary=B", body);
  }

  private static Reply signIn(String user) {
    Reply session = server.send(Call.get("/wiki/Login.jsp"));
    String form = fieldsOf(session, "/wiki/Login.jsp", "login");
    String login = form + "&submitlogin=Login&j_username=" + user + "&j_password=" + user;
    Reply reply = server.send(Call.post("/wiki/Login.jsp").inSessionOf(session).form(login));
    assertThat(reply.status()).as("%s", reply).isEqualTo(302);
    return reply.cookies().contains("JSESSIONID") ? reply : session;
  }

  /** The hidden fields of a form on a page, encoded to be sent back. */
  private static String fieldsOf(Reply session, String page, String formId) {
    String html = server.send(Call.get(page).inSessionOf(session)).text();
    int start = html.indexOf("id=\"" + formId + "\"");
    assertThat(start).as(html).isPositive();
    return HIDDEN
        .matcher(html.substring(start, html.indexOf("</form>", start)))
        .results()
        .filter(field -> field.group().contains("hidden"))
        .map(field -> field.group(1) + "=" + URLEncoder.encode(field.group(2), UTF_8))
        .collect(Collectors.joining("&"));
  }

  private static String user(String name) throws NoSuchAlgorithmException {
    byte[] hash = MessageDigest.getInstance("SHA-1").digest(name.getBytes(UTF_8));
    return "<user uid='%1$s' loginName='%1$s' wikiName='%1$s' fullName='%1$s' email='' password='{SHA}%2$s'/>"
        .formatted(name, HexFormat.of().formatHex(hash));
  }
}
