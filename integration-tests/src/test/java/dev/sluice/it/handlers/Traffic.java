package dev.sluice.it.handlers;

import dev.sluice.testing.server.Call;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What people ask of one kind of application, as rows of {@code WHO | REQUEST | RUNS | NAME}.
 *
 * <p>Staff and administrators are observed making their requests. "staff, later" are other
 * spellings of those, which must work too. Every other row is forbidden to staff, and has the name
 * shown.
 */
record Traffic(String rows) {
  static final Traffic SERVLETS =
      new Traffic(
          """
      staff        | GET /export/1                         | export |
      staff        | GET /home.jsp                         | home   |
      staff, later | HEAD /zipped                          | export |
      staff, later | GET /export?fail                      | export |
      staff, later | GET /pretty?to=/home.jsp              | home   |
      admin        | DELETE /export/1                      | erase  | /export/doDelete()
      nobody       | DELETE /zipped;x                      | erase  | /export/doDelete()
      nobody       | DELETE /any.zip                       | erase  | /export/doDelete()
      nobody       | DELETE /pretty?name=export            | erase  | /export/doDelete()
      nobody       | GET /export/1?_method=DELETE          | erase  | /export/doDelete()
      nobody       | GET /pretty?to=/zipped&_method=DELETE | erase  | /export/doDelete()
      admin        | GET /admin/index.jsp                  | users  | /admin/index.jsp
      nobody       | GET /admin/                           | users  | /admin/index.jsp
      nobody       | POST /x/..//admin/%69ndex.jsp;a       | users  | /admin/index.jsp
      nobody       | GET /users                            | users  | /admin/index.jsp
      nobody       | GET /pretty?to=/admin/index.jsp       | users  | /admin/index.jsp
      """);

  static final Traffic SPRING =
      new Traffic(
          """
      staff        | GET /orders/1                         | show   |
      staff        | GET /orders/edit                      | form   |
      staff        | GET /orders/page                      | page   |
      staff        | GET /orders/shortcut                  |        |
      staff, later | GET /orders/987                       | show   |
      admin        | GET /orders/erase                     | erase  | /orders/erase/erase()
      nobody       | POST /orders/remove?note=1            | erase  | /orders/erase/erase()
      nobody       | GET /orders/%65rase;x=1               | erase  | /orders/erase/erase()
      nobody       | GET /orders/shortcut?to               | erase  | /orders/erase/erase()
      admin        | POST /orders/edit?note=1              | save   | /orders/edit/Orders.edit(Form)
      staff        | GET /pages/help                       | help   |
      admin        | GET /pages/setup                      | setup  | /WEB-INF/pages/setup.jsp
      nobody       | GET /orders/1?purge                   | purge  | /orders/{id}/purge()
      """);

  /** Until Spring 5.3, any suffix and a last slash lead to the same handler. */
  static final Traffic SPRING_WITH_SUFFIXES =
      SPRING.and(
          """
      staff, later | GET /orders/2.txt                     | show   |
      nobody       | GET /orders/erase.css                 | erase  | /orders/erase/erase()
      nobody       | GET /orders/remove/                   | erase  | /orders/erase/erase()
      """);

  static final Traffic SPRING_2_5 =
      SPRING_WITH_SUFFIXES.and(
          """
      staff        | GET /stock/count                      | count  |
      nobody       | GET /stock/clear.html                 | clear  | /stock/*/clear()
      """);

  static final Traffic STRUTS_1 =
      new Traffic(
          """
      staff        | GET /orders.do?method=list            | list   |
      staff        | GET /mapped/list.do                   | list   |
      staff        | GET /events.do?list                   | list   |
      staff        | GET /delegating.do?method=list        | list   |
      staff, later | GET /events.do                        | list   |
      admin        | GET /orders.do?method=erase           | erase  | /orders/erase()
      nobody       | POST /orders.do method=erase          | erase  | /orders/erase()
      nobody       | MULTIPART /orders.do method=erase     | erase  | /orders/erase()
      nobody       | GET /orders.do                        | unspecified | /orders/unspecified()
      admin        | GET /close.do?note=1                  | plain  | /close/execute()
      staff        | GET /page/help.do                     | help   |
      staff        | GET /show/help.do                     | help   |
      staff        | GET /own/help.do                      | help   |
      staff, later | GET /own/help.do?fails                | sorry  |
      nobody       | GET /own/setup.do                     | setup  | /WEB-INF/pages/setup.jsp
      admin        | GET /page/setup.do                    | setup  | /WEB-INF/pages/setup.jsp
      nobody       | GET /show/setup.do                    | setup  | /WEB-INF/pages/setup.jsp
      nobody       | GET /mapped/erase.do                  | erase  | /mapped/*/erase()
      nobody       | GET /events.do?drop.x=1               | erase  | /events/erase()
      nobody       | GET /buttons.do?button=Away+with+it&note=1 | erase | /buttons/execute()
      nobody       | GET /delegating.do?method=erase       | erase  | /delegating/erase()
      """);

  static final Traffic STRUTS_2 =
      new Traffic(
          """
      staff        | GET /orders/list.action               | list   |
      staff        | GET /orders/edit_show.action          | show   |
      staff, later | GET /orders/list                      | list   |
      staff, later | GET /orders/list!execute              | list   |
      admin        | GET /orders/list!erase.action?note=1  | erase  | /orders/list/erase()
      nobody       | GET /orders/list.action?method:erase  | erase  | /orders/list/erase()
      staff        | GET /orders/page_help.action          | help   |
      staff        | GET /orders/own_help.action           | help   |
      staff, later | GET /orders/own_help?fails=true       | sorry  |
      nobody       | GET /orders/own_setup.action          | setup  | /WEB-INF/pages/setup.jsp
      admin        | GET /orders/page_setup.action         | setup  | /WEB-INF/pages/setup.jsp
      nobody       | GET /orders/edit_erase.action         | erase  | /orders/edit_*/erase()
      nobody       | GET /orders/edit_show!erase.action    | erase  | /orders/edit_*/erase()
      nobody       | GET /orders/list!doPurge.action       | purge  | /orders/list/doPurge()
      """);

  static final Traffic STRUTS_2_3 =
      STRUTS_2.and(
          """
      nobody       | GET /orders/deeper/list!erase         | erase  | /orders/list/erase()
      nobody       | GET /orders/edit_purge.action         | purge  | /orders/edit_*/doPurge()
      """);

  static final Traffic JAX_RS =
      new Traffic(
          """
      staff        | GET /api/orders/1                     | show   |
      staff        | GET /api/orders/1/lines               | lines  |
      staff        | GET /api/orders/1/lines/again         | lines  |
      staff        | GET /api/orders/papers/plain          | plain  |
      staff        | GET /api/orders/any                   | stray  |
      staff, later | HEAD /api/orders/22/                  | show   |
      staff, later | GET /api/orders/3/lines/again/again   | lines  |
      staff, later | OPTIONS /api/orders/1                 |        |
      admin        | DELETE /api/orders/1?note=1           | erase  | /api/orders/{id}/erase()
      nobody       | DELETE /api/orders;a=b/2/?note=1      | erase  | /api/orders/{id}/erase()
      nobody       | POST /api/orders/purge                | purge  | /api/orders/purge/purge()
      nobody       | DELETE /api/orders/1/lines/again      | clear  | /api/orders/audit/clear()
      admin        | GET /api/orders/audit?note=1          | audit  | /api/orders/audit/audit()
      nobody       | GET /api/orders/audit/again           | audit  | /api/orders/audit/audit()
      nobody       | GET /api/orders/papers/secret         | secret | /api/orders/papers/{kind}/Shop$Secret-e860d0e7.read()
      """);

  static final Traffic JAX_WS =
      new Traffic(
          """
      staff        | SOAP /services/orders <s:show><id>1</id></s:show>                     | show   |
      staff, later | GET /services/orders?wsdl                                             |        |
      admin        | SOAP /services/orders <s:erase><note><text>1</text></note></s:erase>  | erase  | /services/orders/erase()
      nobody       | SOAP /services/orders <erase xmlns='urn:shop'/>                       | erase  | /services/orders/erase()
      nobody       | SOAP /services/orders <s:purge/>                                      | purge  | /services/orders/purge()
      nobody       | SOAP /services/orders <s:forget><token>TOKEN</token></s:forget>       | forget | /services/orders/forget()
      """);

  static final Traffic CXF = JAX_RS.and(JAX_WS.rows);

  record Row(String who, String request, String runs, String name) {
    boolean isStaffs() {
      return who.startsWith("staff");
    }

    boolean isSoap() {
      return request.startsWith("SOAP");
    }

    Call to(String app) {
      String[] parts = request.split(" ", 3);
      if (parts.length < 3) {
        return Call.of(parts[0], app + parts[1]);
      }
      Call call = Call.post(app + parts[1]);
      if (!isSoap()) {
        return parts[0].equals("POST") ? call.form(parts[2]) : call.multipart(parts[2].split("="));
      }
      String envelope =
          "<e:Envelope xmlns:e='http://schemas.xmlsoap.org/soap/envelope/' xmlns:s='urn:shop'><e:Body>%s</e:Body></e:Envelope>";
      return call.header("SOAPAction", "\"\"")
          .body("text/xml", envelope.formatted(parts[2].replace("TOKEN", call.token)));
    }
  }

  Traffic and(String more) {
    return new Traffic(rows + more);
  }

  Traffic without(String... requests) {
    return new Traffic(
        rows.lines()
            .filter(line -> Stream.of(requests).noneMatch(line::contains))
            .collect(Collectors.joining("\n")));
  }

  List<Row> all() {
    return rows.lines()
        .map(line -> line.split("\\s*\\|\\s*", -1))
        .map(cells -> new Row(cells[0], cells[1], cells[2], cells[3]))
        .toList();
  }
}
