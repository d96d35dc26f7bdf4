package dev.sluice.it.probe.struts;

import dev.sluice.it.probe.Runner;
import org.apache.struts2.ServletActionContext;

/** A Struts action that notes being made, and each method that is run. */
public final class Ledger {
  private String program = "";

  public Ledger() {
    note("made");
  }

  public void setProgram(String name) {
    program = name;
  }

  public String execute() {
    return note(program);
  }

  public String list() {
    return note(program + "/list");
  }

  public String raise() {
    return note(program + "/raise");
  }

  public String getSecret() {
    return note(program + "/secret");
  }

  public String signIn() {
    ServletActionContext.getRequest()
        .getSession()
        .setAttribute("user", ServletActionContext.getRequest().getParameter("user"));
    return note(program);
  }

  private static String note(String what) {
    Runner.run(ServletActionContext.getRequest().getHeader("X-Probe"), what);
    return "success";
  }
}
