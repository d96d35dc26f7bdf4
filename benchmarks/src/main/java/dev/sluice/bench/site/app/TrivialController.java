package dev.sluice.bench.site.app;

import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseBody;

/** Two Spring MVC handlers that do nothing. */
@Controller
public final class TrivialController {
  @GetMapping("/orders/{id}")
  @ResponseBody
  public String show(@PathVariable("id") String id) {
    return "ran " + id;
  }

  @GetMapping("/orders/{id}/erase")
  @ResponseBody
  public String erase(@PathVariable("id") String id) {
    return "ran " + id;
  }
}
