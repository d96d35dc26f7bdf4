package dev.sluice.it.apps;

import dev.sluice.it.harness.Probe;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.WebApp;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The BIRT 4.5 viewer's own servlets, with designs that note each time that they are run. */
public final class BirtViewer {
  private static final String SERVLETS =
      """
      <context-param><param-name>WORKING_FOLDER_ACCESS_ONLY</param-name><param-value>false</param-value></context-param>
      <context-param><param-name>URL_REPORT_PATH_POLICY</param-name><param-value>all</param-value></context-param>
      <absolute-ordering/>
      <filter><filter-name>viewer</filter-name><filter-class>org.eclipse.birt.report.filter.ViewerFilter</filter-class></filter>
      <filter-mapping><filter-name>viewer</filter-name><servlet-name>engine</servlet-name><servlet-name>viewer</servlet-name></filter-mapping>
      <listener><listener-class>org.eclipse.birt.report.listener.ViewerServletContextListener</listener-class></listener>
      <listener><listener-class>org.eclipse.birt.report.listener.ViewerHttpSessionListener</listener-class></listener>
      <servlet><servlet-name>viewer</servlet-name><servlet-class>org.eclipse.birt.report.servlet.ViewerServlet</servlet-class></servlet>
      <servlet><servlet-name>engine</servlet-name><servlet-class>org.eclipse.birt.report.servlet.BirtEngineServlet</servlet-class></servlet>
      <servlet-mapping><servlet-name>viewer</servlet-name><url-pattern>/frameset</url-pattern><url-pattern>/run</url-pattern></servlet-mapping>
      <servlet-mapping><servlet-name>engine</servlet-name><url-pattern>/preview</url-pattern><url-pattern>/output</url-pattern>
        <url-pattern>/document</url-pattern><url-pattern>/download</url-pattern><url-pattern>/extract</url-pattern></servlet-mapping>
      """;

  /**
   * The viewer's pages are not published, so its SOAP services are listed here: the one that its
   * pages call.
   */
  private static final String SOAP =
      """
      <deployment xmlns='http://xml.apache.org/axis/wsdd/' xmlns:java='http://xml.apache.org/axis/wsdd/providers/java'>
        <service name='BirtSoapPort' provider='java:RPC' style='document' use='literal'>
          <namespace>http://schemas.eclipse.org/birt</namespace>
          <parameter name='className' value='org.eclipse.birt.report.soapengine.endpoint.BirtSoapBindingImpl'/>
          <parameter name='allowedMethods' value='getUpdatedObjects'/>
          <operation name='getUpdatedObjects' qname='GetUpdatedObjects' xmlns:b='http://schemas.eclipse.org/birt'
              returnQName='b:GetUpdatedObjectsResponse' returnType='b:GetUpdatedObjectsResponse'>
            <parameter qname='b:GetUpdatedObjects' type='b:GetUpdatedObjects'/>
          </operation>
          %s
        </service>
      </deployment>
      """;

  private static final String MAPPING =
      "<beanMapping xmlns:b='http://schemas.eclipse.org/birt' qname='b:%1$s' encodingStyle='' languageSpecificType='java:org.eclipse.birt.report.soapengine.api.%1$s'/>";

  private static final String DESIGN =
      """
      <?xml version='1.0' encoding='UTF-8'?>
      <report xmlns='http://www.eclipse.org/birt/2005/design' version='3.2.23' id='1'>
        <method name='beforeFactory'><![CDATA[
          var log = new java.io.FileWriter(java.lang.System.getProperty('probe.base') + '/birt.log', true);
          log.write('%1$s\\n'); log.close();]]></method>
        <page-setup><simple-master-page name='page' id='2'/></page-setup>
        <body><label id='3'><text-property name='text'>CONTENT OF %1$s</text-property>
          <list-property name='action'><structure><property name='linkType'>drill-through</property>
            <property name='reportName'>forecast.rptdesign</property></structure></list-property></label></body>
      </report>
      """;

  private static final String LINK =
      "<label id='%d'><text-property name='text'>%s</text-property><list-property name='action'><structure>%s</structure></list-property></label>";

  private static final String DRILL =
      "<property name='linkType'>drill-through</property><property name='reportName'>%s</property>";

  /** Each kind of link, and a second page for the bookmark. */
  private static final String LINKS =
      LINK.formatted(4, "sibling", DRILL.formatted("forecast.rptdesign"))
          + LINK.formatted(5, "rooted", DRILL.formatted("/Finance/plans/forecast.rptdesign"))
          + LINK.formatted(6, "forbidden sibling", DRILL.formatted("../payroll/salaries.rptdesign"))
          + LINK.formatted(
              7, "forbidden rooted", DRILL.formatted("/Finance/payroll/salaries.rptdesign"))
          + LINK.formatted(
              8,
              "bookmark",
              "<property name='linkType'>bookmark-link</property><expression name='targetBookmark' type='constant'>end</expression>")
          + "<label id='9'><property name='pageBreakBefore'>always</property><expression name='bookmark' type='constant'>end</expression>"
          + "<structure name='toc'><expression name='expressionValue' type='constant'>THE END</expression></structure>"
          + "<text-property name='text'>LAST PAGE</text-property></label>";

  /** In place of the viewer's own page: it clicks each link, and makes its toolbar's requests. */
  private static final String TOUR =
      """
      <!doctype html><iframe></iframe><script>
      const report = '?__report=Finance/plans/links.rptdesign', frame = document.querySelector('iframe');
      const say = (what, text) => console.log(what + ': ' + text);
      const after = step => new Promise(done => { frame.onload = () => done(frame.contentDocument); step(); });
      const gist = text => (/CONTENT OF \\w+|LAST PAGE|THE END|%PDF/.exec(text) || ['nothing'])[0];
      const soap = (operator, oprands) => ({method: 'POST', headers: {'Request-Type': 'SOAP', SOAPAction: '""', 'Content-Type': 'text/xml'},
        body: `<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body><GetUpdatedObjects xmlns='http://schemas.eclipse.org/birt'>
          <Operation><Target><Id>Document</Id><Type>Document</Type></Target><Operator>${operator}</Operator>
          ${Object.entries(oprands).map(([name, value]) => `<Oprand><Name>${name}</Name><Value>${value}</Value></Oprand>`).join('')}
          </Operation></GetUpdatedObjects></s:Body></s:Envelope>`});
      const ask = async (what, url, options) => {
        const reply = await fetch(url, options), text = await reply.text();
        say(what, (reply.headers.has('X-Sluice-Incident') ? 'refused ' : 'passed ') + gist(text.replaceAll('&amp;#32;', ' ')));
        return text;
      };
      (async () => {
        let bookmark;
        for (const label of ['sibling', 'rooted', 'forbidden sibling', 'forbidden rooted', 'bookmark']) {
          const page = await after(() => frame.src = '../output' + report + '&__format=html&__page=1&n=' + label);
          const link = [...page.links].find(a => a.textContent.trim() === label);
          bookmark = link.search;
          link.target = '_self';
          say(label, gist((await after(() => link.click())).body.textContent));
        }
        for (const [what, url, options] of [
            ['page', '../output' + report + '&__format=html&__page=2'],
            ['export', '../output' + report + '&__format=pdf&__asattachment=true&__overwrite=false', {method: 'POST'}],
            ['print', '../output' + bookmark.split('&')[0] + '&__format=html&__pagerange=2', {method: 'POST'}]]) {
          await ask(what, url, options);
        }
        const session = new URLSearchParams(bookmark).get('__document').split('/').at(-2);
        for (const [what, query] of [['design', report], ['document', bookmark.split('&')[0]], ['forbidden', '?__report=Finance/payroll/salaries.rptdesign']]) {
          const url = '../frameset' + query + '&__sessionId=' + session;
          await ask(what + ', first page', url, soap('GetPage', {__page: 1}));
          const contents = await ask(what + ', contents', url, soap('GetToc', {}));
          const entry = (/<Bookmark[^>]*>([^<]+)/.exec(contents) || [])[1];
          await ask(what + ', entry', url, soap('GetPage', {__bookmark: entry}));
        }
      })().catch(error => say('error', error)).then(() => console.log('done'));
      </script>
      """;

  private BirtViewer() {}

  static WebApp app() {
    return app(Probe.BASIC_LOGIN.replace("/secure/*", "/*"));
  }

  /** With these elements of {@code web.xml} for its login. */
  public static WebApp app(String login) {
    String mappings =
        Stream.of(
                "GetUpdatedObjects",
                "GetUpdatedObjectsResponse",
                "Operation",
                "Oprand",
                "ReportId",
                "Update",
                "UpdateContent",
                "UpdateData",
                "Data",
                "Page",
                "TOC")
            .map(MAPPING::formatted)
            .collect(Collectors.joining());
    return new WebApp()
        .libraries(Built.libraries("birt"))
        .webXml(SERVLETS + login)
        .file("WEB-INF/server-config.wsdd", SOAP.formatted(mappings))
        .file("Finance/plans/budget.rptdesign", DESIGN.formatted("budget"))
        .file("webcontent/tour.html", TOUR)
        .file(
            "Finance/plans/links.rptdesign",
            DESIGN.formatted("links").replace("</body>", LINKS + "</body>"))
        .file("Finance/plans/forecast.rptdesign", DESIGN.formatted("forecast"))
        .file("Finance/payroll/salaries.rptdesign", DESIGN.formatted("salaries"))
        .file("Finance/payroll/salaries.csv", "CONTENT OF salaries")
        .file("output/salaries.rptdesign", DESIGN.formatted("salaries"))
        .file("Home/mine.rptdesign", DESIGN.formatted("mine"));
  }

  /** The designs that have been run so far. */
  public static List<String> runs(Server server) {
    return Disk.read(server.base.resolve("birt.log")).lines().toList();
  }
}
