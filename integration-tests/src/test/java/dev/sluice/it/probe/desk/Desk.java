package dev.sluice.it.probe.desk;

import dev.sluice.it.probe.Runner;
import org.apache.struts2.ServletActionContext;
import org.apache.struts2.json.annotations.SMDMethod;

/** A Struts action that notes which of its methods runs. */
public final class Desk {
  public String execute() {
    return note("execute");
  }

  public String price() {
    return note("price");
  }

  public String doDelete() {
    return note("doDelete");
  }

  public String close() {
    return note("close");
  }

  public String doClose() {
    return note("doClose");
  }

  @SMDMethod
  public String wipe() {
    return note("wipe");
  }

  @SMDMethod(name = "tidy")
  public String shred() {
    return note("shred");
  }

  private static String note(String method) {
    Runner.run(ServletActionContext.getRequest().getHeader("X-Probe"), method);
    return "none";
  }
}
