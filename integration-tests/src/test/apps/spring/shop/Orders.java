package shop;

import dev.sluice.it.probe.Ran;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
@RequestMapping("/orders")
public class Orders {
  /** Says when a request's parameters are bound to it. */
  public static class Form {
    public void setNote(String note) {
      Ran.it("bound");
    }
  }

  @RequestMapping(value = "/{id:[0-9]{1,9}}", method = RequestMethod.GET)
  @ResponseBody
  public String show(@PathVariable("id") String id) {
    return Ran.it("show");
  }

  @RequestMapping("/page")
  public String page() {
    Ran.it("page");
    return "/view.jsp";
  }

  @RequestMapping(value = {"/erase", "/remove"})
  @ResponseBody
  public String erase(Form form) {
    return Ran.it("erase");
  }

  @RequestMapping(value = "/edit", method = RequestMethod.GET)
  @ResponseBody
  public String edit() {
    return Ran.it("form");
  }

  @RequestMapping(value = "/edit", method = RequestMethod.POST)
  @ResponseBody
  public String edit(Form form) {
    return Ran.it("save");
  }

  @RequestMapping(value = "/{id:[0-9]{1,9}}", method = RequestMethod.GET, params = "purge")
  @ResponseBody
  public String purge() {
    return Ran.it("purge");
  }

  @RequestMapping("/shortcut")
  public String shortcut(javax.servlet.http.HttpServletRequest request) {
    return request.getParameter("to") == null ? "/view.jsp" : "forward:/orders/erase";
  }

  @ExceptionHandler(RuntimeException.class)
  @ResponseBody
  public String excuse() {
    return "all is well";
  }
}
