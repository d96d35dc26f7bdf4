package shop;

import dev.sluice.it.probe.Ran;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.springframework.web.servlet.mvc.multiaction.MultiActionController;

public class Stock extends MultiActionController {
  public void count(HttpServletRequest request, HttpServletResponse response) {
    Ran.it("count");
  }

  public void clear(HttpServletRequest request, HttpServletResponse response) {
    Ran.it("clear");
  }
}
