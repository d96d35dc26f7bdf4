package dev.sluice.it.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.server.Call;
import java.util.List;

/** A servlet's method has one name on every container, however it is reached. */
@UsesSites
class HandlersIT {
  @OnEverySite
  void aServletIsJudgedByTheMethodThatWillRun(Site site) {
    site.send(Call.get("/shop/orders/1").as("ann")).assertRan("show");
    site.send(Call.of("DELETE", "/shop/orders/1").as("zoe")).assertRan("erase");
    site.send(Call.get("/shop/orders/1")).assertRan().assertStatus(401);
    for (Call call :
        List.of(
            Call.of("DELETE", "/shop/orders/1"),
            Call.of("DELETE", "/shop/purchases;x"),
            Call.of("DELETE", "/shop/dispatch/forward").header("X-To", "/purchases"),
            Call.of("DELETE", "/shop/dispatch/include").header("X-To", "/orders/2"))) {
      assertThat(site.bare().send(call.as("ann")).ran()).containsExactly("erase");
      site.send(call).assertRefused("folder_denied").assertRecord("program", "/orders/doDelete()");
    }
  }

  @OnEverySite
  void aPreflightRunsNoServletAndAnErrorPageIsNoProgram(Site site) {
    Call preflight =
        Call.of("OPTIONS", "/shop/orders/1")
            .header("Origin", "https://a.example")
            .header("Access-Control-Request-Method", "PUT");
    assertThat(site.bare().send(preflight).ran()).containsExactly("options");

    site.send(preflight).assertRefused("not_authenticated");
    assertThat(
            site.send(Call.get("/shop/dispatch/error").as("ann").header("X-To", 410))
                .assertRan()
                .reply()
                .text())
        .contains("page /error");
  }
}
